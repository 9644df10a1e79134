import { dsvFormat } from 'd3-dsv';
import { BOOLEAN, checkOptions, type OptionRule } from '../../core/values/errors';
import { numbered } from '../../core/values/rowErrors';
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
    const text = cellText(value);
    if (!isNumber(value) && !isDecimalText(text)) return textField(text);
    return decimal === '.' ? text : formatValue(text.replace('.', decimal));
  }
  // Readers skip a line with nothing but delimiters, so in such a row the first field is quoted.
  function record(fields: readonly string[]): string {
    const line = fields.join(delimiter);
    return fields.length ? `${line.length < fields.length ? '""' : ''}${line}\r\n` : '';
  }

  return {
    opening: (bom ? '\uFEFF' : '') + (header ? record(view.headers.map(textField)) : ''),
    line: numbered((row) => record(view.row(row).map(field))),
  };
}
