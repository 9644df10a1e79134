/** An aggregate's running state for one group. */
export interface Accumulator {
  add(value: unknown): void;
  result(): unknown;
}
