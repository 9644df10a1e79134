import { isDecimal } from '../../../../core/values/calculate';
import { isDate } from '../../../../core/values/kinds';
import { describe } from '../../../../core/values/show';
import { isBlank } from '../../../../core/values/speciesOf';
import type { Dialect } from '../../dialects/Dialect';
import { checkedText, fitsInt64 } from '../../fragment/literals';
import { bound, caseOf, FALSE, junction, NULL, op, type Sql, TRUE } from '../../fragment/Sql';
import { refuse, withErrorContext } from '../../fragment/TranslationError';
import { conditionOn, isNull, known, NEVER, not, opposites } from './conditions';
import type { Context } from './Context';
import { exactStep } from './exact';
import {
  columnOf,
  computed,
  type Condition,
  isTextual,
  isUntyped,
  type Json,
  type Scalar,
  type Value,
} from './Value';

function doubleScalar(value: number, { doubleConstant, number }: Dialect): Scalar {
  const hasDecimals = number.toDecimal && Number.isFinite(value);
  return {
    ...computed('number', doubleConstant(value), false),
    isDouble: true,
    isInteger: Math.trunc(value) === value,
    exact: hasDecimals
      ? () => ({ sql: number.constant(value, 'decimal'), columns: [] })
      : undefined,
  };
}

/** The cast to exact decimals. */
export const decimalsOf = ({ dialect }: Context): ((value: Sql) => Sql) =>
  dialect.number.toDecimal ??
  refuse(
    "SQLite has no exact decimals, so it can only read one whole. Declare the column as 'number' if doubles will do, or store whole cents as an 'int'.",
  );

export const decimalConstant = (text: string, context: Context): Scalar =>
  computed('decimal', decimalsOf(context)(bound(text)), false);

function constantScalar(value: unknown, context: Context): Scalar {
  const { dialect } = context;
  if (isDecimal(value) && !isBlank(value)) return decimalConstant(String(value), context);
  if (value == null || Number.isNaN(value)) return computed('number', dialect.toDouble(NULL), true);
  if (typeof value === 'string')
    return computed('text', dialect.textConstant(checkedText(value)), false);
  if (typeof value === 'boolean') return computed('boolean', value ? TRUE : FALSE, false);
  if (typeof value === 'bigint') {
    if (!dialect.number.unbounded && !fitsInt64(value))
      refuse('Its whole numbers have 64 bits. Give a number.');
    return computed('bigint', dialect.integerConstant(value), false);
  }
  if (typeof value === 'number') {
    return Number.isSafeInteger(value) && !Object.is(value, -0)
      ? computed('int', dialect.integerConstant(BigInt(value)), false)
      : doubleScalar(value, dialect);
  }
  if (isDate(value) && !Number.isNaN(+value))
    return computed('timestamp', dialect.integerConstant(BigInt(+value)), false);
  return refuse(
    `SQL has no value like ${describe(value)}. Give text, a number, a bigint, a boolean or a Date.`,
  );
}

export function refuseUntyped(): never {
  return refuse("It is declared as 'any', which SQL reads only whole. Declare what it holds.");
}

/** A value as one SQL expression. `sought` is all that will be looked for in it, if that is known. */
export function scalar(value: Value, context: Context, sought?: string): Scalar {
  switch (value.type) {
    case 'scalar':
      if (value.kind === 'decimal') decimalsOf(context);
      return value;
    case 'constant':
      return constantScalar(value.value, context);
    case 'condition':
      return { ...computed('boolean', value.strict(), false), truth: value };
    case 'recased': {
      const { text, change, part } = value;
      const changed = withErrorContext(part, () =>
        context.dialect.text.changeCase(text.sql, change, sought),
      );
      return computed('text', changed, text.nullable);
    }
    default:
      if (isUntyped(value)) refuseUntyped();
      return refuse('It needs a single value, not a list or an object. Read a part of it.');
  }
}

/** With `NULL` for `NaN`, which PostgreSQL treats as the greatest number. */
export function withoutNaN(value: Scalar, context: Context): Scalar {
  const { notANumber } = context.dialect.number;
  if (!value.mayBeNaN || !notANumber) return value;
  // Unlike `nullif`, a `CASE` is sent on to a foreign server.
  const unlessNaN = (number: Sql, tested = number): Sql =>
    caseOf([[op`${tested} <> ${notANumber}`, number]]);
  const column = columnOf(value)?.sql;
  const clean = (number: Sql): Sql =>
    column ? unlessNaN(number, column) : context.reusing(number, unlessNaN);
  return {
    ...value,
    sql: clean(value.sql),
    exact: exactStep([value], context, clean),
    mayBeNaN: false,
    origin: undefined,
  };
}

export const comparable = (value: Value, context: Context): Scalar =>
  withoutNaN(scalar(value, context), context);

/** A value for `=`, `GROUP BY` and `DISTINCT`, in which only equal values are equal. */
export const identity = (value: Scalar, { dialect }: Context): Sql =>
  isTextual(value) ? dialect.text.caseSensitive(value.sql) : value.sql;

/** A value for `ORDER BY`, `min` and `max`, which sorts as it does in memory. */
export function inOrder(value: Scalar, context: Context): Sql {
  if (!isTextual(value) || context.setup.textOrder !== 'codePoint') return value.sql;
  context.settings.add('textEncoding');
  return context.dialect.text.byCodePoint(value.sql);
}

/** A number, a timestamp or a boolean, as JavaScript's arithmetic sees it. */
export function double(value: Scalar, { dialect }: Context): Sql {
  if (value.signed) return value.signed;
  if (value.isDouble) return value.sql;
  return dialect.toDouble(value.kind === 'boolean' ? dialect.toBit(value.sql) : value.sql);
}

export const opened = (json: Json, { dialect }: Context): Sql =>
  json.isColumn ? dialect.json.open(json.sql, json.shape.type !== 'object', json.stored) : json.sql;

/** With `NULL` for JSON's `null`. */
export const present = (json: Json, context: Context): Sql =>
  context.dialect.json.withoutNull(opened(json, context));

export function isMissing(value: Value, context: Context): Condition {
  if (value.type === 'constant') return known(value.value == null);
  if (value.type === 'json') return isNull(present(value, context));
  if (value.type === 'recased') return isMissing(value.text, context);
  if (value.type === 'fields' || value.type === 'list')
    return value.presence ? isMissing(value.presence, context) : NEVER;
  if (value.type !== 'scalar' || !value.nullable) return NEVER;
  const column = columnOf(value)?.sql;
  const { notANumber } = context.dialect.number;
  if (!column) return isNull(withoutNaN(value, context).sql);
  if (!value.mayBeNaN || !notANumber) return isNull(column);
  // In this form the column's index can be used.
  return opposites(
    junction('OR', [isNull(column).sql, op`${column} = ${notANumber}`]),
    junction('AND', [not(isNull(column)).sql, op`${column} <> ${notANumber}`]),
  );
}

/** Tests whether a value is truthy, as JavaScript's `if` does. */
export function truthOf(value: Value, context: Context): Condition {
  if (value.type === 'constant') return known(value.value);
  if (value.type === 'condition') return value;
  if (value.type === 'recased') return truthOf(value.text, context);
  if (isUntyped(value)) refuseUntyped();
  // An object is truthy, even a decimal that is zero.
  if (value.type !== 'scalar' || value.kind === 'timestamp') return not(isMissing(value, context));
  if (value.kind === 'decimal')
    return not(
      value.origin?.form === 'total' ? isNull(value.origin.sql) : isMissing(value, context),
    );
  if (value.kind === 'boolean') return value.truth ?? conditionOn(value.sql, value);
  const clean = withoutNaN(value, context);
  return conditionOn(
    isTextual(clean) ? op`${identity(clean, context)} <> ''` : op`${clean.sql} <> 0`,
    clean,
  );
}
