import { type Reads, valuesRead, walkData } from './walkData';

// These limits are in the units of `sizes.ts`. Never lower them: saved expressions that run today
// must keep running.

/** The work that even the shortest expression may do, and the longest string that it may copy: about 130 kB. */
const FREE_WORK = 20_000;
const FREE_SIZE = 8_192;
/** How many times each step of the expression may traverse the row's data. */
const PASSES = 64;
/** How many times it may do so for each value in that data, as in a nested loop. */
const NESTED_PASSES = 4;
/** How many copies of the row's data each step of the expression may put into one string. */
const COPIES = 4;

/**
 * A result up to this many times the size of its arguments may be derived from them, so it does not
 * count as new data.
 */
const MADE_FROM_ARGUMENTS = 16;

/** What is known about an expression before it runs. */
export interface TextFacts extends Reads {
  /** One for each step, plus the size of the constants. */
  readonly length: number;
  /** True if it calls a method or a function that the options added, which may turn a string into a list. */
  readonly callsForeignCode: boolean;
  /** The option `maxWork`, which caps the budget however large the row is. */
  readonly workLimit: number;
}

/** The work that one expression may do on one row. */
export class Budget {
  #spent = 0;
  #maxWork: number;
  #maxSize: number;
  // Most evaluations never use up the base budget. So the row counts as one small value until they
  // do, and after that it is measured only as far as needed.
  #dataSize = 1;
  #valueCount = 1;
  #unmeasured: Iterator<number> | undefined;
  /** For each step that calls the user's code: its latest result, and the size of its arguments. */
  #results: Map<object, [result: unknown, argumentSize: number]> | undefined;
  #largestResult = 0;

  constructor(
    readonly text: TextFacts,
    readonly row: unknown,
  ) {
    this.#maxWork = FREE_WORK + text.length * PASSES;
    this.#maxSize = FREE_SIZE + text.length * COPIES;
  }

  /** Charges for work. Returns false if there is not enough budget left. */
  spend(units: number): boolean {
    this.#spent += units;
    if (this.#spent > this.text.workLimit) return false;
    while (this.#spent > this.#maxWork) if (!this.#findMoreData()) return false;
    return true;
  }

  /** True if a string of this size may be copied. */
  allowsCopy(size: number): boolean {
    while (size > this.#maxSize) if (!this.#findMoreData()) return false;
    return true;
  }

  /** Records a result of the user's code, which may be data that is not in the row. */
  receive(step: object, result: unknown, argumentSize: number): void {
    (this.#results ??= new Map()).set(step, [result, argumentSize]);
  }

  #findMoreData(): boolean {
    const { text } = this;
    const next = (this.#unmeasured ??= walkData(valuesRead(this.row, text), text)).next();
    const found = next.done ? this.#growthOfResults() : next.value;
    if (!found) return false;

    this.#dataSize += found;
    this.#valueCount += text.callsForeignCode || next.done ? found : 1;
    const passes = PASSES + NESTED_PASSES * this.#valueCount;
    this.#maxWork = FREE_WORK + text.length * this.#dataSize * passes;
    this.#maxSize = FREE_SIZE + text.length * this.#dataSize * COPIES;
    return true;
  }

  /** Only the largest result counts. Otherwise an expression could raise its budget by calling again and again. */
  #growthOfResults(): number {
    const before = this.#largestResult;
    for (const [result, argumentSize] of this.#results?.values() ?? []) {
      let size = 0;
      for (const units of walkData([result], this.text)) size += units;
      if (size > argumentSize * MADE_FROM_ARGUMENTS)
        this.#largestResult = Math.max(this.#largestResult, size);
    }
    this.#results = undefined;
    return this.#largestResult - before;
  }
}
