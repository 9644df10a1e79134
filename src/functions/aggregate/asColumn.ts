import { MISUSE } from '../../core/builder/operands';

/**
 * Freezes an aggregate or a window function, and makes it throw where it is used as a value.
 * Otherwise `sum(F.a) / 2` would silently be NaN.
 */
export function asColumn<Data extends object>(
  data: Data,
  source: () => string,
  problem: string,
): Data {
  const misuse = (): TypeError =>
    new TypeError(
      `${source()} ${problem}, as in .annotate({ value: ${source()} }), and use F.value in a filter(), or calculate in a map() after that.`,
    );
  function toPrimitive(hint: string): string {
    if (hint === 'string') return source();
    throw misuse();
  }
  return Object.freeze(
    Object.defineProperties(data, {
      [Symbol.toPrimitive]: { value: toPrimitive },
      [MISUSE]: { value: misuse },
    }),
  );
}
