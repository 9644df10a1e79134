import type { Untyped } from '../../core/types/helpers';
import { checkNoExtra } from '../../core/values/arguments';
import { BOOLEAN, checkOptions, type OptionRule } from '../../core/values/errors';
import { isPlainObject } from '../../core/values/kinds';
import { dataTypesOf } from '../../internal/shapes/convert';
import type { ObjectShape } from '../../internal/shapes/Shape';
import { wholeNumberFrom } from '../../internal/steps/optionRules';
import { CSVParser, type CSVSetting } from './csv/CSVParser';
import type { ReadSource } from './input/Chunks';
import { READ_OPTIONS, type ReadOptions, readRows } from './input/readRows';

interface CSVOptions extends ReadOptions {
  /** The types of some columns, such as `{ zip: 'text' }`. `'text'` converts nothing. */
  readonly shape?: ObjectShape | 'text' | undefined;
  /** `false` gives every row as an array of text, as `Model.scan` takes it. */
  readonly header?: boolean | undefined;
  /** One character. By default it is detected. */
  readonly delimiter?: string | undefined;
  /** The decimal mark. If it is given, the other mark may be a thousands separator. By default it is detected. */
  readonly decimal?: '.' | ',' | undefined;
  /** How many lines are above the header. By default a title is detected and skipped. */
  readonly skip?: number | undefined;
}

interface CSVRows<Row> extends AsyncIterable<Row> {
  /** The keys in the file's order, once a row or the end has been read. An object puts keys such as `2024` first. */
  readonly headers: readonly string[] | undefined;
}

const OPTIONS: Record<keyof CSVOptions, OptionRule> = {
  ...READ_OPTIONS,
  shape: [
    `"text", or types such as { zip: 'text' }`,
    (shape) => shape === 'text' || isPlainObject(shape),
  ],
  header: BOOLEAN,
  delimiter: [
    'one character, and no quote or line end',
    (value) => typeof value === 'string' && /^[^"\r\n]$/.test(value),
  ],
  decimal: ['"." or ","', (value) => value === '.' || value === ','],
  skip: wholeNumberFrom(0),
};

/**
 * The rows of a CSV file, as objects keyed by its header. A column is read as numbers or booleans
 * only where nothing is lost by that, and an empty cell is `null`.
 *
 * @example
 * await AsyncSequence(readCSV('zip;price\n01234;2,5')).collect(); // => [{ zip: '01234', price: 2.5 }]
 */
export function readCSV(
  source: ReadSource,
  options: CSVOptions & { readonly header: false },
): AsyncIterable<string[]>;
export function readCSV<Row = Record<string, Untyped>>(
  source: ReadSource,
  options?: CSVOptions,
): CSVRows<Row>;
export function readCSV(
  source: ReadSource,
  options: CSVOptions = {},
  ...extra: []
): CSVRows<Untyped> {
  checkNoExtra('readCSV()', extra);
  checkOptions('readCSV()', options, OPTIONS);
  const { shape = {}, header: hasHeader = true, delimiter, decimal, skip } = options;
  if (!hasHeader && options.shape !== undefined && shape !== 'text')
    throw new TypeError(
      'readCSV() with header: false gives text alone, so it takes no shape. Convert the cells with a model.',
    );
  let headers: readonly string[] | undefined;
  const setting: CSVSetting = {
    declared: shape === 'text' ? shape : dataTypesOf('readCSV(): shape', shape),
    hasHeader,
    delimiter,
    decimal,
    skip,
    onHeaders: (found) => (headers = found),
  };
  return {
    ...readRows('readCSV()', source, options, (listeners) => new CSVParser(setting, listeners)),
    get headers() {
      return headers;
    },
  };
}
