import type { Node } from '../../core/ast/nodes';
import type { CostLimit } from '../../core/compile/NodeImplementation';
import { printBriefly } from '../../core/print/print';
import { isArray, isObject } from '../../core/values/kinds';
import { markAsLibraryError } from '../../core/values/rowErrors';
import { Budget, type TextFacts } from './Budget';
import { contentsOf, isSmall, ownSize, unitsOfText, type Walk, walk } from './sizes';

/** Charges the steps of one loaded text to the budget of the row that it is running on. */
export class CostCounter implements CostLimit {
  /** None between rows. A lazy method of the user's may call back then, and that is their work. */
  #budget: Budget | undefined;
  /** Of the lists and objects that the text built. With these, ten doublings are measured in ten steps. */
  readonly #builtSizes = new WeakMap<object, number>();

  constructor(readonly text: TextFacts) {}

  get textLength(): number {
    return this.text.length;
  }

  get row(): unknown {
    return this.#budget?.row;
  }

  /** Runs the text on one row. A user's function may run the same text again in the meantime. */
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

  /** Pays for text that is added to other text. Memory runs out before time does, so it has a limit of its own. */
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

  /** Pays for comparing a value or hashing it, and gives what that cost. */
  compare(step: Node, value: unknown): number {
    return this.#pay(step, value, contentsOf, ownSize);
  }

  /** Pays for turning a value into text or a number, which goes into arrays only. */
  spell(step: Node, value: unknown): number {
    return this.#pay(step, value, this.#unmeasuredItemsOf, this.#recordedSize);
  }

  /** Pays for a list or an object that the text built, as if all the text's values in it were copied. */
  build(step: Node, value: object): void {
    this.#builtSizes.set(value, this.spell(step, Object.values(value)));
  }

  /** Notes what the user's code gave, which counts as data unless the arguments explain it. */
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
