import { dsvFormat } from 'd3-dsv';
import { BOOLEAN, checkOptions, type OptionRule } from '../../core/values/errors';
import { numbered } from '../../core/values/rowErrors';
import type { CellPatterns } from '../../internal/parsing/readerHooks';
import { cellText, isDecimalText, isNumber } from './cellText';
import { holdsFormula, isFormula } from './formulas';
import type { TableView } from './readTable';

export interface CSVOptions {
  /** One character. Default `','`, or `';'` with a decimal comma. */
  readonly delimiter?: string | undefined;
  /** The decimal mark of numbers and of their text. Spreadsheets in much of Europe expect `','`. */
  readonly decimal?: '.' | ',' | undefined;
  /** Whether the first line holds the headers. Default `true`. */
  readonly header?: boolean | undefined;
  /** Starts with a byte-order mark, by which Excel knows UTF-8. Default `false`. */
  readonly bom?: boolean | undefined;
  /** Puts `'` before text that a spreadsheet would run as a formula. Default `true`. */
  readonly escapeFormulas?: boolean | undefined;
}

const OPTIONS: Record<keyof CSVOptions, OptionRule> = {
  delimiter: [
    'one character such as "," ";" "|" or a tab, and no part of a number or of quoting',
    (value) => typeof value === 'string' && /^[^a-z\d"'.+\-\\\]\r\n]$/i.test(value),
  ],
  decimal: ['"." or ","', (value) => value === '.' || value === ','],
  header: BOOLEAN,
  bom: BOOLEAN,
  escapeFormulas: BOOLEAN,
};

/** It starts with a letter, so it is neither a number nor a formula, and has nothing that needs quotes. */
const PLAIN_TEXT = /^[A-Za-z][^",;\t\r\n]*$/;

const PLAIN_PART = String.raw`[A-Za-z\d][^",;\t\r\n]*`;

/** The cells that are written as they stand in a CSV file, with the default options. */
export const UNCHANGED_CELLS: CellPatterns = {
  text: `${PLAIN_PART}|"${PLAIN_PART}(?:, ?${PLAIN_PART})+"`,
  // These have 15 digits at most, and no zero that `String` would drop.
  number: String.raw`-?(?:0|[1-9]\d{0,8})\.\d{0,5}[1-9]|-?[1-9]\d{0,14}|0`,
};

export interface LineWriter<Row> {
  /** The byte-order mark and the header line, as far as they are wanted. */
  readonly opening: string;
  line(row: Row): string;
}

export function createWriter<Row>(
  who: string,
  view: TableView<Row>,
  options: CSVOptions,
  onFormula?: (text: string) => void,
): LineWriter<Row> {
  checkOptions(who, options, OPTIONS);
  const { decimal = '.', header = true, bom = false, escapeFormulas = true } = options;
  const { delimiter = decimal === ',' ? ';' : ',' } = options;
  const { formatValue } = dsvFormat(delimiter);

  function textField(text: string): string {
    if (!escapeFormulas) return formatValue(text);
    const inert = isFormula(text) ? `'${text}` : text;
    if (inert !== text) onFormula?.(text);
    return holdsFormula(text) ? `"${inert.replaceAll('"', '""')}"` : formatValue(inert);
  }

  function field(value: unknown): string {
    // Most cells need no quotes, no guard and no other decimal mark.
    if (decimal === '.' && typeof value === 'number') return String(value);
    if (typeof value === 'string' && PLAIN_TEXT.test(value) && !value.includes(delimiter))
      return value;
    const text = cellText(value);
    if (!isNumber(value) && !isDecimalText(text)) return textField(text);
    return decimal === '.' ? text : formatValue(text.replace('.', decimal));
  }
  // Readers skip a line with nothing but delimiters, so in such a row the first field is quoted.
  function record<Value>(values: readonly Value[], write: (value: Value) => string): string {
    if (!values.length) return '';
    let line = write(values[0]!);
    for (let i = 1; i < values.length; i++) line += delimiter + write(values[i]!);
    return `${line.length < values.length ? '""' : ''}${line}\r\n`;
  }

  return {
    opening: (bom ? '\uFEFF' : '') + (header ? record(view.headers, textField) : ''),
    line: numbered((row) => record(view.row(row), field)),
  };
}
