/** Freezes an aggregate or a window function, and has it refuse to be a value. `sum(F.a) / 2` would silently be NaN. */
export function asColumn<Data extends object>(
  data: Data,
  source: () => string,
  problem: string,
): Data {
  function toPrimitive(hint: string): string {
    if (hint === 'string') return source();
    throw new TypeError(`${source()} ${problem}, and calculate in a map() after that.`);
  }
  return Object.freeze(Object.defineProperty(data, Symbol.toPrimitive, { value: toPrimitive }));
}
