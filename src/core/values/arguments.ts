// JavaScript drops an argument that a function does not declare. Someone who writes
// `sum(F.price, F.paid)` means something by it, so every public function checks for one.

import { reject } from './errors';
import { isAsyncIterable, isIterable, isObject } from './kinds';

/** Node's streams pass `{ signal }` after the value. */
export const isStreamOptions = (value: { signal?: { aborted?: unknown } } | null): boolean =>
  value?.signal?.aborted !== undefined && Object.keys(value).length === 1;

/** True for `(value, index, array)`, as `Array.map` and its relatives call a function. */
export const isArrayCallback = ([value, index, array]: readonly unknown[]): boolean =>
  isObject(array) && Object.is(array[index as number], value);

/** Throws if a call had `extra` arguments, after those that the function takes. */
export function checkNoExtra(who: string, extra: readonly unknown[], hint?: string): void {
  const unused = extra.find((value) => value !== undefined);
  if (unused !== undefined) reject(who, `no extra argument${hint ? ` (${hint})` : ''}`, unused);
}

/** `checkNoExtra` for a function of one `value`, which may also be a callback, as in `keys.map(sum)`. */
export function checkOneArgument(
  who: string,
  value: unknown,
  extra: readonly unknown[],
  hint?: string,
): void {
  if (extra.length && !isArrayCallback([value, ...extra]) && !isStreamOptions(extra[0] as object))
    checkNoExtra(who, extra, hint);
}

/** `checkOneArgument` for a function of a row. Libraries such as RxJS call those with `(row, index)`. */
export function checkRowArgument(who: string, row: unknown, extra: readonly unknown[]): void {
  if (typeof extra[0] !== 'number') checkOneArgument(who, row, extra);
}

/** `fn` with a check that it gets no more than `count` arguments. It keeps its name. */
export function withArgumentCheck<Fn extends (...args: never[]) => unknown>(
  who: string,
  count: number,
  fn: Fn,
): Fn {
  function checked(...args: never[]): unknown {
    if (count === 1) checkOneArgument(who, args[0], args.slice(1));
    else checkNoExtra(who, args.slice(count));
    return fn(...args);
  }
  return Object.defineProperty(checked, 'name', { value: fn.name }) as Fn;
}

export type Rows<Row> = Iterable<Row> | AsyncIterable<Row>;

/** A string is iterable, but a string in place of rows is almost always a response body that was not parsed. */
export function checkRows(who: string, data: unknown): void {
  if (typeof data === 'string' || !(isIterable(data) || isAsyncIterable(data))) {
    reject(who, 'an array or iterable of rows', data);
  }
}
