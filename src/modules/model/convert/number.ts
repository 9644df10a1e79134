import type { OptionRule } from '../../../core/values/errors';
import { numberKey } from '../../../core/values/exactNumbers';
import { shortNumber } from '../../../internal/parsing/numerals';
import { Failure, refuse } from '../outcome/outcome';

export interface NumberOptions {
  /** The decimal mark in text. By default it is a point, and a comma that could be a decimal mark is an issue. */
  readonly decimal?: '.' | ',' | undefined;
}

export const NUMBER_OPTIONS: Record<keyof NumberOptions, OptionRule> = {
  decimal: ['"." or ","', (value) => value === '.' || value === ','],
};

type Mark = NumberOptions['decimal'];
type Convert = (value: unknown) => number | null | Failure;

/** Longer text is no number that anyone typed, and the patterns below need a bound. */
const LONGEST_TEXT = 400;

/** Sign, whole part (plain, or in groups of three with one separator), fraction, exponent. */
const grammar = (mark: string, group: string): RegExp =>
  new RegExp(
    `^([+-]?)(?=[${mark}]?\\d)(\\d*|[1-9]\\d{0,2}([${group}'’\\s])\\d{3}(?:\\3\\d{3})*)(?:[${mark}](\\d*))?(?:e([+-]?\\d+))?$`,
    'i',
  );
const GRAMMARS = { '.': /* @__PURE__ */ grammar('.', ','), ',': /* @__PURE__ */ grammar(',', '.') };

/** Only these are folded: all of NFKC would turn `10²` into 102. */
const FULL_WIDTH = /[＋-．０-９]/g;

const ACCOUNTING = /^\([\d.,]+\)$|^[\d.,]+-$/;

/** A currency or a percent sign at either end: `$5`, `-R$ 5`, `5 EUR`, `12%`. */
const UNIT =
  /^[+-]?([A-Z]{0,2}\p{Sc}|[A-Z]{3}(?![a-z]))\s?[+-]?[\d.,]|[\d.,]\s?(\p{Sc}|[A-Z]{3}|%)$/u;

/** One separator with three digits after it: either a fraction or a thousand. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

interface Reading {
  readonly value: number;
  readonly hasFraction: boolean;
  /** For a whole number that is written out in full, as an id is. */
  readonly digits?: string | undefined;
}

function readText(original: string, mark: Mark, isInteger: boolean): Reading | Failure | null {
  const text = original
    .trim()
    .replace('−', '-')
    .replace(FULL_WIDTH, (sign) => sign.normalize('NFKC'));
  if (text === '') return null;
  if (text.length > LONGEST_TEXT) return refuse(original, 'is too long for a number');

  const separator = mark ? undefined : EITHER_WAY.exec(text)?.[1];
  if (separator === ',' || (separator && isInteger)) {
    return refuse(original, "could hold a fraction or thousands: set decimal to ',' or '.'");
  }
  const match = GRAMMARS[mark ?? '.'].exec(text);
  if (!match) {
    if (ACCOUNTING.test(text))
      return refuse(original, 'is not a number: a negative one needs its minus in front');
    const unit = UNIT.exec(text)?.slice(1).join('');
    if (unit)
      return refuse(
        original,
        `is not a number: to read it without its ${unit}, add filters: [filters.replace(/\\s*${unit.replace('$', '\\$')}\\s*/, '')]`,
      );
    const other = mark === ',' ? '.' : ',';
    const hint = GRAMMARS[other].test(text) ? `, unless you set decimal: '${other}'` : '';
    return refuse(original, `is not a number${hint}`);
  }
  const [, sign, grouped = '', , fraction = '', exponent = '0'] = match;
  const whole = grouped.replace(/\D/g, '');
  const value = Number(`${sign}0${whole}.${fraction}e${exponent}`);
  // This checks the digits, since the conversion may have rounded a small fraction away.
  const afterPoint = (whole + fraction).slice(Math.max(0, whole.length + Number(exponent)));
  const hasFraction = /[1-9]/.test(afterPoint);
  return { value, hasFraction, digits: hasFraction || exponent !== '0' ? undefined : whole };
}

/** Its digits are neither the number's exact value, nor how JavaScript prints that number. */
function isRounded({ value, digits }: Reading): boolean {
  if (digits === undefined || Number.isSafeInteger(value)) return false;
  const size = Math.abs(value);
  return BigInt(digits) !== BigInt(size) && numberKey(digits) !== numberKey(String(size));
}

function hintForLength(value: unknown): string {
  if (typeof value === 'number') return 'it may have been rounded already, so send it as text';
  return `read it with field.string()${/^\s*[+-]?\d+\s*$/.test(String(value)) ? ', or add parse: BigInt' : ''}`;
}

function read(value: unknown, mark: Mark, isInteger: boolean): number | null | Failure {
  let reading;
  if (typeof value === 'string') reading = readText(value, mark, isInteger);
  else if (typeof value === 'bigint' || (typeof value === 'number' && value === value)) {
    reading = { value: Number(value), hasFraction: Number(value) % 1 !== 0 };
  } else return refuse(value, 'is not a number');

  if (reading === null || reading instanceof Failure) return reading;
  if (!Number.isFinite(reading.value)) return refuse(value, 'is too large for a number');
  if (isInteger && reading.hasFraction) return refuse(value, 'is not a whole number');
  if (
    isInteger || typeof value === 'bigint'
      ? !Number.isSafeInteger(reading.value)
      : isRounded(reading)
  ) {
    return refuse(value, `is too large to hold exactly: ${hintForLength(value)}`);
  }
  return isInteger ? reading.value + 0 : reading.value;
}

export const toInteger =
  ({ decimal }: NumberOptions): Convert =>
  (value) => {
    const clean = typeof value === 'string' ? shortNumber(value) : value;
    return Number.isSafeInteger(clean) ? (clean as number) + 0 : read(value, decimal, true);
  };

export const toNumber =
  ({ decimal }: NumberOptions): Convert =>
  (value) => {
    const clean =
      typeof value === 'string' ? shortNumber(value, decimal === ',' ? undefined : '.') : value;
    return Number.isFinite(clean) ? (clean as number) : read(value, decimal, false);
  };
