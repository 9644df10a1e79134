import { isObject } from '../../../core/values/kinds';

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function';

/** Keeps a rejection that nobody may wait for from being reported. A lazy thenable, such as a query, is not started. */
export function markHandled(value: unknown): void {
  if (isThenable(value) && value.constructor?.name === 'Promise') value.then(undefined, () => {});
}
