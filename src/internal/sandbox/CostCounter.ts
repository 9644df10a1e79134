import type { Node } from '../../core/ast/nodes';
import type { CostLimit } from '../../core/compile/NodeImplementation';
import { printBriefly } from '../../core/print/print';
import { isArray, isObject } from '../../core/values/kinds';
import { markAsLibraryError } from '../../core/values/rowErrors';
import { Budget, type TextFacts } from './Budget';
import { contentsOf, isSmall, ownSize, unitsOfText, type Walk, walk } from './sizes';

/** Charges the steps of one parsed expression to the budget of the row that it is running on. */
export class CostCounter implements CostLimit {
  /** `undefined` between rows. A user's lazy method may call back then, and that work is not charged. */
  #budget: Budget | undefined;
  /** The sizes of the lists and objects that the expression built, so that ten doublings take ten steps to measure. */
  readonly #builtSizes = new WeakMap<object, number>();

  constructor(readonly text: TextFacts) {}

  get textLength(): number {
    return this.text.length;
  }

  get row(): unknown {
    return this.#budget?.row;
  }

  /** Runs the expression on one row. It is re-entrant, since a user's function may run the same expression. */
  run<Result>(row: unknown, evaluate: () => Result): Result {
    return this.#runOn(new Budget(this.text, row), evaluate);
  }

  resumer(): <Result>(work: () => Result) => Result {
    const budget = this.#budget;
    return (work) => this.#runOn(budget, work);
  }

  #runOn<Result>(budget: Budget | undefined, evaluate: () => Result): Result {
    const interrupted = this.#budget;
    this.#budget = budget;
    try {
      return evaluate();
    } finally {
      this.#budget = interrupted;
    }
  }

  spend(step: Node, units: number): void {
    if (this.#budget?.spend(units) !== false) return;
    throw markAsLibraryError(
      new RangeError(
        `${printBriefly(step)} takes too much work for one row. Nest fewer callbacks, or search a list with .in().`,
      ),
    );
  }

  /** Charges for concatenating strings. This has its own limit, since memory runs out before time does. */
  copyText(step: Node, length: number): void {
    const size = unitsOfText(length);
    if (this.#budget?.allowsCopy(size) === false) {
      throw markAsLibraryError(
        new RangeError(
          `${printBriefly(step)} would build a huge value. Do not copy a value again and again.`,
        ),
      );
    }
    this.spend(step, size);
  }

  /** Charges for comparing or hashing a value, and returns the cost. */
  compare(step: Node, value: unknown): number {
    return this.#pay(step, value, contentsOf, ownSize);
  }

  /** Charges for converting a value to a string or a number, which recurses into arrays only. */
  convert(step: Node, value: unknown): number {
    return this.#pay(step, value, this.#unmeasuredItemsOf, this.#recordedSize);
  }

  /** Charges for a list or an object that the expression built, as if all the strings in it were copied. */
  build(step: Node, value: object): void {
    this.#builtSizes.set(value, this.convert(step, Object.values(value)));
  }

  /** Records a result of the user's code. It counts as data, unless it could be derived from the arguments. */
  receive(step: Node, result: unknown, argumentSize: number): void {
    if (!isSmall(result)) this.#budget?.receive(step, result, argumentSize + 1);
  }

  readonly #unmeasuredItemsOf = (value: object): readonly unknown[] | undefined =>
    isArray(value) && !this.#builtSizes.has(value) ? value : undefined;

  readonly #recordedSize = (value: unknown): number =>
    this.#builtSizes.get(value as object) ?? ownSize(value);

  #pay(step: Node, value: unknown, partsOf: Walk['partsOf'], sizeOf: typeof ownSize): number {
    if (isSmall(value) || !this.#budget) return 0;
    if (!isObject(value)) {
      this.spend(step, ownSize(value));
      return ownSize(value);
    }
    let total = 0;
    const visit = (part: unknown): void => {
      const size = sizeOf(part);
      total += size;
      this.spend(step, size);
    };
    const repeats = (part: object): boolean => isArray(part) || this.#builtSizes.has(part);
    walk(value, { partsOf, repeats, visit });
    return total;
  }
}
