import type { Untyped } from '../../core/types/helpers';
import { checkNoExtra } from '../../core/values/arguments';
import { BOOLEAN, checkOptions } from '../../core/values/errors';
import { ANYTHING } from '../../internal/steps/optionRules';
import type { ReadSource } from './input/Chunks';
import { hooksIn, READ_OPTIONS, readRows, type ReadOptions } from './input/readRows';
import { JSONParser } from './json/JSONParser';
import { LineParser } from './json/LineParser';
import { rowPathOf } from './json/rowPath';

interface JSONOptions extends ReadOptions {
  /**
   * Where the list of rows is in each document: `'data.items'`, or an array of keys. In text, `[]` goes
   * through each item of a list, as in `'Reservations[].Instances'`.
   */
  readonly path?: string | readonly (string | number)[] | undefined;
  /** The value at `path` is an object, and each of its entries gives a row, `{ key, value }`. */
  readonly entries?: boolean | undefined;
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
  checkOptions('readJSON()', options, { ...READ_OPTIONS, path: ANYTHING, entries: BOOLEAN });
  const path = {
    ...rowPathOf('readJSON(): path', options.path ?? [], options.entries ?? false),
    usedPaths: hooksIn(options).usedPaths,
  };
  const Parser = options.onBadRow ? LineParser : JSONParser;
  return readRows('readJSON()', source, options, (listeners) => new Parser(path, listeners));
}
