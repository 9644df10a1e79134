import type { Untyped } from '../../core/types/helpers';
import { checkNoExtra } from '../../core/values/arguments';
import { BOOLEAN, checkOptions, type OptionRule } from '../../core/values/errors';
import { isArray, isPlainObject } from '../../core/values/kinds';
import { dataTypesOf } from '../../internal/shapes/convert';
import type { ObjectShape } from '../../internal/shapes/Shape';
import { wholeNumberFrom } from '../../internal/steps/optionRules';
import { CSVParser } from './csv/CSVParser';
import type { CSVSetting } from './csv/CSVSetting';
import type { ReadSource } from './input/Chunks';
import { hooksIn, READ_OPTIONS, readRows, type ReadOptions } from './input/readRows';

interface CSVOptions extends ReadOptions {
  /** The types of some columns, such as `{ zip: 'text' }`. `'text'` converts nothing. */
  readonly shape?: ObjectShape | 'text' | undefined;
  /**
   * For a file with no header, `'none'` names the columns `column1` and so on, and a list gives their names.
   * `false` gives every row as an array of text, as `Model.scan` takes it.
   */
  readonly header?: boolean | 'none' | readonly string[] | undefined;
  /** One character. By default it is detected. */
  readonly delimiter?: string | undefined;
  /** The decimal mark. If it is given, the other mark may be a thousands separator. By default it is detected. */
  readonly decimal?: '.' | ',' | undefined;
  /** How many lines are above the header. By default a title is detected and skipped. */
  readonly skip?: number | undefined;
  /** The cells that stand for a missing value, such as `['NA']`. */
  readonly missing?: readonly string[] | undefined;
  /** Allows rows of any length. Cells that a row lacks are `null`, and extra ones go under `column4` and so on. */
  readonly ragged?: boolean | undefined;
  /** Lines that start with this text, such as `'#'`, are skipped. */
  readonly comment?: string | undefined;
  /** Inside quotes, this character makes the next one an ordinary character. It is usually a backslash. */
  readonly escape?: string | undefined;
  /** The quote character, or `false` for none. Default `'"'`. */
  readonly quote?: string | false | undefined;
}

interface CSVRows<Row> extends AsyncIterable<Row> {
  /** The keys in the file's order, once a row or the end has been read. An object puts keys such as `2024` first. */
  readonly headers: readonly string[] | undefined;
}

const isTextList = (value: unknown): value is string[] =>
  isArray(value) && [...value].every((item) => typeof item === 'string');
const isCharacter = (value: unknown): boolean =>
  typeof value === 'string' && /^[^\s,;|]$/.test(value);

const OPTIONS: Record<keyof CSVOptions, OptionRule> = {
  ...READ_OPTIONS,
  shape: [
    `"text", or types such as { zip: 'text' }`,
    (shape) => shape === 'text' || isPlainObject(shape),
  ],
  header: [
    'a boolean, "none", or a list of different names',
    (value) =>
      typeof value === 'boolean' ||
      value === 'none' ||
      (isTextList(value) && value.length > 0 && new Set(value).size === value.length),
  ],
  missing: ['a list of texts, such as ["NA"]', isTextList],
  ragged: BOOLEAN,
  comment: [
    'the start of a line, such as "#"',
    (value) => typeof value === 'string' && /^[^"\r\n]+$/.test(value),
  ],
  escape: ['one character, and no delimiter or space', isCharacter],
  quote: [
    'false, or one character that is no delimiter or space',
    (value) => value === false || isCharacter(value),
  ],
  delimiter: [
    'one character, and no quote or line end',
    (value) => typeof value === 'string' && /^[^"\r\n]$/.test(value),
  ],
  decimal: ['"." or ","', (value) => value === '.' || value === ','],
  skip: wholeNumberFrom(0),
};

function settingOf(options: CSVOptions): CSVSetting {
  const {
    shape = {},
    header,
    delimiter,
    decimal,
    skip,
    missing = [],
    ragged = false,
    comment,
    escape,
    quote,
  } = options;
  if (header === false && ((options.shape !== undefined && shape !== 'text') || missing.length))
    throw new TypeError(
      'readCSV() with header: false gives text alone, so it takes no shape and no missing. For typed rows of a file with no header, give header: "none".',
    );
  if (delimiter !== undefined && [quote, escape, comment?.[0]].includes(delimiter))
    throw new TypeError(
      'readCSV() needs a delimiter that differs from its quote, escape and comment.',
    );
  if (quote === false && escape !== undefined)
    throw new TypeError(
      'readCSV() uses escape only inside quotes, so it has no use with quote: false. Leave one out.',
    );
  const declared = shape === 'text' ? shape : dataTypesOf('readCSV(): shape', shape);
  const { usedPaths, unchangedCells } = hooksIn(options);
  const usedColumns = usedPaths && new Set(usedPaths.map(([name]) => name!));
  return {
    declared,
    header,
    delimiter,
    decimal,
    skip,
    missing,
    ragged,
    comment,
    escape,
    quote,
    usedColumns,
    unchangedCells,
  };
}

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
  const setting = settingOf(options);
  let headers: readonly string[] | undefined;
  return {
    ...readRows(
      'readCSV()',
      source,
      options,
      (listeners) => new CSVParser(setting, listeners, (found) => (headers = found)),
    ),
    get headers() {
      return headers;
    },
  };
}
