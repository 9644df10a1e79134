import { keysOf } from '../../core/builder/paths';
import type { Untyped } from '../../core/types/helpers';
import { checkNoExtra } from '../../core/values/arguments';
import { checkOptions } from '../../core/values/errors';
import { ANYTHING } from '../../internal/steps/optionRules';
import type { ReadSource } from './input/Chunks';
import { READ_OPTIONS, type ReadOptions, readRows } from './input/readRows';
import { JSONParser } from './json/JSONParser';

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
