// A page continues from the last row of the previous one. So each sort term needs that row's value
// exactly as the database sorts it, and comparisons with that value that agree with `ORDER BY`.
import { isDate } from '../../../core/values/kinds';
import { TEXT_FORMATS } from '../../../internal/shapes/families';
import type { Comparison } from '../dialects/Dialect';
import { isSendable } from '../fragment/literals';
import { op, raw, type Sql } from '../fragment/Sql';
import { compared } from '../translate/operators/comparisons';
import { equal } from '../translate/operators/equality';
import { all, conditionOn } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import { type OrderTerm, sortKeyOf } from '../translate/values/ordering';
import {
  columnOf,
  computed,
  type Condition,
  constant,
  type Scalar,
} from '../translate/values/Value';

export interface Marker {
  /** Selected beside each row. */
  readonly selected: Scalar;
  /** The text for the cursor, from a selected value that is not missing. */
  toText(selected: unknown): string;
  /** True if a row could have produced this text. */
  accepts(text: string): boolean;
  /** The comparison is false for a missing value. */
  compare(comparison: Comparison | '=', text: string): Condition;
}

const WHOLE = /^-?\d{1,2000}$/;
const DIGITS = /^(-?\d{1,2000}(\.\d{1,2000})?|-?Infinity|NaN)$/;
const WITH_EXPONENT = /^-?[1-9](\.\d{1,20})?e[+-]?\d{1,3}$/;

/** Only a double is written with an exponent, so one that is too large or too small for that is forged. */
const isNumber = (text: string): boolean =>
  DIGITS.test(text) || (WITH_EXPONENT.test(text) && Number.isFinite(+text) && +text !== 0);

/**
 * For the kinds that `eq` and `gt` compare with a constant in their sort order. Each returns
 * `undefined` for invalid text.
 */
const CONSTANTS: Partial<Record<Scalar['kind'], (text: string) => unknown>> = {
  int: (text) => (WHOLE.test(text) ? BigInt(text) : undefined),
  bigint: (text) => (WHOLE.test(text) ? BigInt(text) : undefined),
  boolean: (text) => (text === 'true' ? true : text === 'false' ? false : undefined),
  timestamp: (text) => (WHOLE.test(text) && !isNaN(+new Date(+text)) ? new Date(+text) : undefined),
  date: (text) => (TEXT_FORMATS.date(text) ? text : undefined),
  uuid: (text) => (TEXT_FORMATS.uuid(text) ? text : undefined),
};

function byConstant(value: Scalar, read: (text: string) => unknown, context: Context): Marker {
  return {
    selected: value,
    toText: (selected) => String(isDate(selected) ? +selected : selected),
    accepts: (text) => read(text) !== undefined,
    compare: (comparison, text) =>
      comparison === '='
        ? equal(value, constant(read(text)), context)
        : compared(value, comparison, constant(read(text)), context),
  };
}

const written = (key: Sql, comparison: string, limit: Sql, { nullable }: Scalar): Condition =>
  conditionOn(op`${key} ${raw(comparison)} ${limit}`, { sql: key, nullable });

function refuseBytes({ name = 'the sort key' }: Scalar): never {
  throw new TypeError(
    `page() cannot go on after this row, because ${name} holds a NUL or bytes that are not valid text. Correct the value, or sort by another column.`,
  );
}

/** In the collation of the sort, where even texts that differ may tie. */
function byText(value: Scalar, context: Context): Marker {
  const key = sortKeyOf(value, false, context);
  return {
    selected: {
      ...computed('text', context.dialect.text.toCursor(value.sql), true),
      name: value.name,
    },
    toText: (selected) => context.dialect.text.fromCursor(selected as string) ?? refuseBytes(value),
    accepts: isSendable,
    compare: (comparison, text) =>
      written(key, comparison, context.dialect.textConstant(text), value),
  };
}

/** By the database's own digits, of which a `numeric` may have more than a double. */
function byDigits({ value, near }: OrderTerm, context: Context): Marker {
  const { number, sendsNumbersAsText } = context.dialect;
  const key = sortKeyOf(value, false, context);
  if (value.kind === 'number') context.settings.add('floatDigits');
  return {
    selected: computed(sendsNumbersAsText ? 'text' : 'number', number.toCursor(key), true),
    toText: String,
    accepts: isNumber,
    compare(comparison, text) {
      const exact = written(key, comparison, number.fromCursor(text), value);
      // An index is on the column, not on the sort key that leaves out `NaN`.
      return near && (comparison === '<=' || comparison === '>=')
        ? all([written(near.key, comparison, number.fromCursor(text), value), exact])
        : exact;
    },
  };
}

export function markerFor(term: OrderTerm, context: Context): Marker {
  const { value } = term;
  const { kind } = value;
  if (kind === 'number' || kind === 'decimal') return byDigits(term, context);
  // A calculated day or UUID sorts as text.
  const read =
    (kind === 'date' || kind === 'uuid') && !columnOf(value) ? undefined : CONSTANTS[kind];
  return read ? byConstant(value, read, context) : byText(value, context);
}
