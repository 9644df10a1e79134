import { type Reads, valuesRead, walkData } from './walkData';

// All in the units of `sizes.ts`. Stored texts rely on it that none of these numbers ever falls.

/** What even the shortest text may do, and the longest text that it may copy: about 130 kB. */
const FREE_WORK = 20_000;
const FREE_SIZE = 8_192;
/** How often each part of the text may walk the row's data. */
const PASSES = 64;
/** How often it may do so for each value in that data, as one loop inside another does. */
const NESTED_PASSES = 4;
/** How many copies of the row's data each part of the text may put into one string. */
const COPIES = 4;

/** A result up to this many times its arguments' size may be made of them, and so is no new data. */
const MADE_FROM_ARGUMENTS = 16;

/** What is known of a text before it runs. */
export interface TextFacts extends Reads {
  /** One for each step, plus the size of the constants. */
  readonly length: number;
  /** It calls a method or a function that the options added, which may make a list of a text. */
  readonly callsForeignCode: boolean;
  /** The option `maxWork`, which caps the budget however large the row is. */
  readonly workLimit: number;
}

/** The work that one text may do on one row. */
export class Budget {
  #spent = 0;
  #maxWork: number;
  #maxSize: number;
  // Most evaluations never use up what the text alone allows. So the row counts as one small value
  // until then, and after that it is measured only as far as the work demands.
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

  /** Pays for work. False if there is not enough left. */
  spend(units: number): boolean {
    this.#spent += units;
    if (this.#spent > this.text.workLimit) return false;
    while (this.#spent > this.#maxWork) if (!this.#findMoreData()) return false;
    return true;
  }

  /** May text of this size be copied? */
  allowsCopy(size: number): boolean {
    while (size > this.#maxSize) if (!this.#findMoreData()) return false;
    return true;
  }

  /** Notes what the user's code gave, which may be data that the row does not hold. */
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

  /** Only the largest result counts. Otherwise a text could pay for its work by calling again. */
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
