import { AsyncSequence } from 'anyfield/sequence';
import type { Row } from '../call/Row';
import type { Input } from './Input';

export const SAMPLE_SIZE = 1_000;
/** Long rows make a smaller sample. */
export const SAMPLE_BYTES = 8_000_000;
/** How long to wait for a pipe to fill the sample, counted from its first row. */
const SAMPLE_TIMEOUT_MS = 300;

const TIME_UP = Symbol('time up');

/** Roughly how much memory a value takes. */
export function bytesOf(value: unknown): number {
  if (typeof value === 'string') return 16 + value.length;
  if (typeof value !== 'object' || value === null) return 8;
  return Object.values(value).reduce((total: number, part) => total + bytesOf(part), 16);
}

/** The rows of all the inputs. The first ones are read ahead, so that the flags can be checked against them. */
export class SampledRows {
  readonly sample: Row[] = [];
  /** True if the sample holds all the rows. */
  isComplete = false;
  /** The input that is being read, or was read last. */
  input: Input;
  readonly #rest: AsyncSequence<Row>;
  /** A read that the sample did not wait for, or that failed. */
  #pending: Promise<Row> | undefined;

  constructor(readonly inputs: readonly Input[]) {
    this.input = inputs[0]!;
    // The source is one-pass, so the sequence continues after the rows that `first` has taken.
    this.#rest = AsyncSequence(inputs.values()).flatMap((input) => (this.input = input).open());
  }

  get mayPause(): boolean {
    return this.inputs.some(({ source }) => source.mayPause);
  }

  async takeSample(): Promise<void> {
    const { mayPause } = this;
    let bytes = 0;
    let timer: NodeJS.Timeout | undefined;
    let timeUp: Promise<typeof TIME_UP> | undefined;
    try {
      while (this.sample.length < SAMPLE_SIZE && bytes < SAMPLE_BYTES && !this.isComplete) {
        this.#pending = this.#rest.first();
        const row = await (timeUp ? Promise.race([this.#pending, timeUp]) : this.#pending);
        if (row === TIME_UP) return;
        this.#pending = undefined;
        this.isComplete = row === undefined;
        if (!this.isComplete) this.sample.push(row);
        bytes += bytesOf(row);
        if (mayPause)
          timeUp ??= new Promise(
            (resolve) => (timer = setTimeout(resolve, SAMPLE_TIMEOUT_MS, TIME_UP)),
          );
      }
    } catch (error) {
      // The failed read stays pending, so that the rows before it are printed before the error.
      if (!this.sample.length) throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  all(): AsyncSequence<Row> {
    const start = AsyncSequence(this.sample);
    if (this.isComplete) return start;
    if (!this.#pending) return start.concat(this.#rest);
    const late = this.#pending.then((row) =>
      row === undefined ? [] : AsyncSequence([row]).concat(this.#rest),
    );
    return start.concat(AsyncSequence([late]).flatMap((rows) => rows));
  }
}
