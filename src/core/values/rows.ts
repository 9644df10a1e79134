import { reject } from './errors';
import { isAsyncIterable, isIterable } from './kinds';

export type Rows<Row> = Iterable<Row> | AsyncIterable<Row>;

/** Text is iterable, but where rows are due it is a response body that nobody parsed. */
export function checkRows(who: string, data: unknown): void {
  if (typeof data === 'string' || !(isIterable(data) || isAsyncIterable(data))) {
    reject(who, 'an array or iterable of rows', data);
  }
}
