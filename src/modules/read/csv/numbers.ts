// Parses the number formats of a cell.
import { losesDigits, needsBigint, shortNumber } from '../../../internal/parsing/numerals';
import { MAX_DIGITS } from '../../../internal/sandbox/limits';

export type DecimalMark = '.' | ',';

export interface NumberStyle {
  readonly decimal: DecimalMark;
  /** True if the other mark may be a thousands separator. */
  readonly isGrouped: boolean;
}

/**
 * No zero and no `+` in front, which would be lost. An exponent needs a fraction or a sign, since
 * `12E3` is more often a code.
 */
const LOSSLESS = /^-?((0|[1-9]\d*)(e[+-]\d+)?|(0|[1-9]\d*)?\.\d+(e[+-]?\d+)?)$/i;
const ANY_NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. \u00a0\u202f]\d{3})+(,\d+)?$/,
};

/** True if each mark in the cell, other than `decimal`, could be a thousands separator. */
export const looksGrouped = (cell: string, decimal: DecimalMark): boolean =>
  GROUPED[decimal].test(cell.trim());

/** The cell in JavaScript's number syntax, if it is a number in any form, including `007` and `+49`. */
export function numeralOf(cell: string, { decimal, isGrouped }: NumberStyle): string | undefined {
  if (cell.length > MAX_DIGITS) return undefined;
  let text = cell.trim();
  if (isGrouped && looksGrouped(text, decimal))
    text = text.replace(decimal === '.' ? /,/g : /[^\d,+-]/g, '');
  if (decimal === ',') text = text.includes('.') ? '' : text.replace(',', '.');
  return ANY_NUMERAL.test(text) ? text : undefined;
}

export const valueOfNumeral = (numeral: string): number | bigint =>
  needsBigint(numeral) ? BigInt(numeral) : Number(numeral);

export const isLosslessNumeral = (numeral: string): boolean => LOSSLESS.test(numeral);

/** The number in a cell, if it is one and nothing is lost by that. */
export function losslessNumber(cell: string, style: NumberStyle): number | bigint | undefined {
  const usual = shortNumber(cell, style.decimal);
  if (usual !== undefined) return usual;
  const numeral = numeralOf(cell, style);
  return numeral !== undefined && isLosslessNumeral(numeral) && !losesDigits(numeral)
    ? valueOfNumeral(numeral)
    : undefined;
}
