// Converts what a driver returns to the declared type. `undefined` means that it does not fit.
import { readISO } from '../../../core/values/isoTime';
import { isDate } from '../../../core/values/kinds';
import { describe } from '../../../core/values/show';
import type { ScalarType } from '../../../internal/shapes/DataType';
import { TEXT_FORMATS } from '../../../internal/shapes/families';
import { DATABASE_TIME } from '../../../internal/time/isoForms';
import type { DecimalClass } from '../translate/values/Context';

export type CellReader = (cell: unknown) => unknown;

const validDate = (time: unknown): Date | undefined => {
  const date = new Date(Number(time));
  return Number.isNaN(+date) ? undefined : date;
};

const asText =
  (fits: (text: string) => boolean): CellReader =>
  (cell) =>
    typeof cell === 'string' && fits(cell) ? cell : undefined;

const isNumber = (cell: unknown): boolean => typeof cell === 'number' || typeof cell === 'bigint';

const BOOLEANS = /* @__PURE__ */ new Map<unknown, boolean>([
  [true, true],
  [1, true],
  [1n, true],
  ['t', true],
  [false, false],
  [0, false],
  [0n, false],
  ['f', false],
]);

const CELL_READERS: Readonly<Record<Exclude<ScalarType, 'decimal'>, CellReader>> = {
  text: asText(() => true),
  uuid: asText(TEXT_FORMATS.uuid),
  date: asText(TEXT_FORMATS.date),
  int: (cell) => (isNumber(cell) && Number.isSafeInteger(Number(cell)) ? Number(cell) : undefined),
  number: (cell) => (isNumber(cell) ? Number(cell) : undefined),
  bigint(cell) {
    const isExact = typeof cell === 'string' ? /^-?\d+$/.test(cell) : Number.isSafeInteger(cell);
    return isExact ? BigInt(cell as string) : undefined;
  },
  boolean: (cell) => BOOLEANS.get(cell),
  timestamp: (cell) =>
    isDate(cell)
      ? validDate(cell)
      : typeof cell === 'string' && DATABASE_TIME.test(cell)
        ? validDate(readISO(cell))
        : undefined,
};

const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$|^-?Infinity$/i;

function readDecimal(cell: unknown, Decimal: DecimalClass | undefined): unknown {
  if (cell === 'NaN') return NaN;
  if (!(isNumber(cell) || typeof cell === 'string') || !DECIMAL.test(String(cell)))
    return undefined;
  if (Decimal) return new Decimal(String(cell));
  throw new TypeError(
    'Reading a decimal needs its class. Give that after run, as in postgres(run, { decimal: Decimal }), or convert the value with asNumber().',
  );
}

export const cellReaderFor = (kind: ScalarType, decimal: DecimalClass | undefined): CellReader =>
  kind === 'decimal' ? (cell) => readDecimal(cell, decimal) : CELL_READERS[kind];

export const readMilliseconds: CellReader = (cell) =>
  isNumber(cell) || typeof cell === 'string' ? validDate(cell) : undefined;

/** For a driver that gives numbers as text. */
export function numberFromText(cell: unknown): unknown {
  if (typeof cell !== 'string' || cell.trim() === '') return cell;
  return Number.isNaN(Number(cell)) && cell !== 'NaN' ? cell : Number(cell);
}

const HINTS: Readonly<Record<string, string>> = {
  int: 'Past 2^53 declare it as bigint, and with a fraction as number.',
  'an enum': 'Add that value to the enum, or declare it as text.',
  uuid: 'A UUID is in lower case, with dashes. Declare any other as text.',
  timestamp: 'A timestamp is ISO 8601 text. Declare any other as text or int, and use asDate().',
};

export function refuseCell(name: string, declared: string, cell: unknown): never {
  const hint =
    cell === null || Number.isNaN(cell)
      ? `Declare it as "${declared}?".`
      : (HINTS[declared] ?? 'Correct the value, or declare the type that it has.');
  throw new TypeError(
    `The column ${name} is declared as ${declared}, but holds ${describe(cell)}. ${hint}`,
  );
}

/** Checks a value against its enum, if it has one. */
export function checkLabel(
  name: string,
  labels: readonly string[] | undefined,
  value: unknown,
): void {
  if (labels && !labels.includes(value as string)) refuseCell(name, 'an enum', value);
}
