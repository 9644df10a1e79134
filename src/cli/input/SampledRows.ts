import { AsyncSequence } from 'anyfield/sequence';
import {
  BUFFERED_ITEMS,
  bufferedItemsOf,
  type BufferedItems,
} from '../../internal/streams/bufferedItems';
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
  #nextInput = 0;
  #iterator: AsyncIterator<Row> | undefined;
  #buffered: BufferedItems<Row> | undefined;
  /** A read that the sample did not wait for, or that failed. */
  #pending: Promise<IteratorResult<Row>> | undefined;

  constructor(readonly inputs: readonly Input[]) {
    this.input = inputs[0]!;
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
        this.#pending = this.#read();
        const result = await (timeUp ? Promise.race([this.#pending, timeUp]) : this.#pending);
        if (result === TIME_UP) return;
        this.#pending = undefined;
        this.isComplete = result.done === true;
        if (!result.done) this.sample.push(result.value);
        bytes += bytesOf(result.value);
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

  /** The sample and the rest. Rows that a reader has ready are passed on with no promise, and through no other step. */
  all(): AsyncSequence<Row> {
    const { sample } = this;
    let taken = 0;
    const buffered: BufferedItems<Row> = {
      has: () => taken < sample.length || (!this.#pending && this.#buffered?.has() === true),
      take: () => (taken < sample.length ? sample[taken++] : this.#buffered!.take()),
    };
    const next = async (): Promise<IteratorResult<Row>> => {
      if (buffered.has()) return { done: false, value: buffered.take() };
      const result = await (this.#pending ?? this.#read());
      this.#pending = undefined;
      return result;
    };
    return AsyncSequence<Row>({
      [Symbol.asyncIterator]: () => ({ next, [BUFFERED_ITEMS]: buffered }),
    });
  }

  async #read(): Promise<IteratorResult<Row>> {
    for (;;) {
      const result = await this.#iterator?.next();
      if (result && !result.done) return result;
      if (this.#nextInput === this.inputs.length) return { done: true, value: undefined };
      this.input = this.inputs[this.#nextInput++]!;
      this.#iterator = (await this.input.open())[Symbol.asyncIterator]();
      this.#buffered = bufferedItemsOf(this.#iterator);
    }
  }
}
