import { keysOf } from '../builder/paths';
import type { Untyped } from '../types/helpers';
import { checkNoExtra } from '../values/arguments';
import { checkOptions } from '../values/errors';
import { ANYTHING } from '../values/optionRules';
import { JSONParser } from './json/JSONParser';
import type { ReadSource } from './source/Chunks';
import { READ_OPTIONS, type ReadOptions, readRows } from './source/readRows';

interface JSONOptions extends ReadOptions {
  /** Where the list of rows is in each document: `'data.items'`, or an array of keys. */
  readonly path?: string | readonly (string | number)[] | undefined;
}

/**
 * The rows of one array, of JSON Lines, or of documents one after another. A whole number past 2^53
 * is a bigint.
 *
 * @example
 * await AsyncSequence(readJSON('{"items": [1, 2]} {"items": [3]}', { path: 'items' })).collect(); // => [1, 2, 3]
 */
export function readJSON<Row = Untyped>(
  source: ReadSource,
  options: JSONOptions = {},
  ...extra: []
): AsyncIterable<Row> {
  checkNoExtra('readJSON()', extra);
  checkOptions('readJSON()', options, { ...READ_OPTIONS, path: ANYTHING });
  const path = keysOf('readJSON(): path', options.path ?? []);
  return readRows('readJSON()', source, options, (listeners) => new JSONParser(path, listeners));
}
