// The numbers of a group, for the aggregates that need them by rank.
import { ascending } from '../../core/values/compare';
import { isBlank } from '../../core/values/speciesOf';
import { checkNumber } from './sum';

/** Quickselect: moves the value of rank `rank` to that index, with no larger one before it and no smaller one after it. */
function select(values: Float64Array, rank: number): void {
  for (let start = 0, end = values.length - 1; start < end;) {
    // A random pivot, so that no input is reliably slow.
    const pivot = values[start + Math.floor(Math.random() * (end - start + 1))]!;
    let [left, right] = [start, end];
    while (left <= right) {
      while (values[left]! < pivot) left++;
      while (values[right]! > pivot) right--;
      if (left > right) break;
      const value = values[left]!;
      values[left++] = values[right]!;
      values[right--] = value;
    }
    if (rank <= right) end = right;
    else if (rank >= left) start = left;
    else return;
  }
}

export class NumberList {
  protected readonly values: unknown[] = [];
  #areAllPlain = true;
  /** The first `NaN`, of whichever type. */
  protected invalid: unknown;

  constructor(readonly who: string) {}

  get length(): number {
    return this.values.length;
  }

  add(value: unknown): void {
    if (typeof value !== 'number' || value !== value) {
      if (value == null) return;
      checkNumber(this.who, value);
      if (isBlank(value)) this.invalid ??= value;
      this.#areAllPlain = false;
    }
    this.keep(value);
  }

  protected keep(value: unknown): void {
    this.values.push(value);
  }

  /** The values at two ranks, which are equal or adjacent. One `NaN` makes both `NaN`, as it does a mean. */
  atRanks(low: number, high: number): [unknown, unknown] {
    return this.invalid === undefined ? this.find(low, high) : [this.invalid, this.invalid];
  }

  protected find(low: number, high: number): [unknown, unknown] {
    if (!this.#areAllPlain) {
      const sorted = this.values.sort(ascending);
      return [sorted[low], sorted[high]];
    }
    const numbers = new Float64Array(this.values as number[]);
    select(numbers, low);
    let next = numbers[high]!;
    if (high > low)
      for (let i = high + 1; i < numbers.length; i++) if (numbers[i]! < next) next = numbers[i]!;
    return [numbers[low], next];
  }
}

/** Keeps its values sorted, for `running`, which asks for a result after each of them. */
export class SortedNumberList extends NumberList {
  protected override keep(value: unknown): void {
    const { values } = this;
    let place = 0;
    for (let end = values.length; place < end;) {
      const middle = (place + end) >> 1;
      if (ascending(values[middle], value) <= 0) place = middle + 1;
      else end = middle;
    }
    values.splice(place, 0, value);
  }

  protected override find(low: number, high: number): [unknown, unknown] {
    return [this.values[low], this.values[high]];
  }
}
