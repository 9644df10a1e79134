// `gt`, `gte`, `lt`, `lte` and `between`.
import { compareNumbers, type NumberKey } from '../../../../core/values/exactNumbers';
import { magnitude, relate } from '../../../../core/values/relate';
import { Kind, type Species } from '../../../../core/values/Species';
import { isBlank, speciesOf } from '../../../../core/values/speciesOf';
import type { ScalarType } from '../../../../internal/shapes/DataType';
import { TEXT_FORMATS } from '../../../../internal/shapes/families';
import type { Comparison, ItemType } from '../../dialects/Dialect';
import { checkedText } from '../../fragment/literals';
import { bound, junction, op, raw, type Sql } from '../../fragment/Sql';
import { foldConstant, refuse } from '../../fragment/TranslationError';
import { conditionOn, known, NEVER, not } from '../values/conditions';
import type { Context } from '../values/Context';
import { asDate } from '../values/conversions';
import { integerBounds } from '../values/exact';
import { decimalConstant, isMissing, scalar } from '../values/scalars';
import {
  bareSql,
  columnOf,
  isTextual,
  type Condition,
  type Scalar,
  type Value,
} from '../values/Value';
import { besideDecimal, textOfNumber } from './decimals';
import { timeBound, withPeriodRange } from './timeBounds';
import { refusingSeconds } from './unixSeconds';

const SAMPLES: Record<ScalarType, unknown> = {
  text: '',
  uuid: '',
  date: '',
  int: 0,
  number: 0,
  // Like a decimal, a bigint reads text with all its digits.
  decimal: 0n,
  bigint: 0n,
  boolean: false,
  timestamp: /* @__PURE__ */ new Date(0),
};

/** The species that a value of this type has in memory. */
export const speciesIn = ({ kind }: Scalar): Species => speciesOf(SAMPLES[kind]);

const FLIPPED: Record<Comparison, Comparison> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

const isAbove = (comparison: Comparison): boolean => comparison[0] === '>';

const holds = (order: number, comparison: Comparison): boolean =>
  (isAbove(comparison) ? order > 0 : order < 0) || (order === 0 && comparison.endsWith('='));

const written = (a: Sql, comparison: Comparison, b: Sql): Sql => op`${a} ${raw(comparison)} ${b}`;

function textComparison(
  a: Sql,
  comparison: Comparison,
  b: Sql,
  context: Context,
  constant?: string,
): Sql {
  const isByCodePoint = context.setup.textOrder === 'codePoint';
  if (isByCodePoint) context.settings.add('textEncoding');
  return context.dialect.text.compare(a, comparison, b, isByCodePoint, constant);
}

/** PostgreSQL treats `NaN` as the greatest number, so the greater side has to be checked for it. */
function unlessNaN(test: Sql, greater: Scalar | undefined, { dialect }: Context): Sql {
  const { notANumber } = dialect.number;
  return greater?.mayBeNaN && notANumber
    ? junction('AND', [test, op`${bareSql(greater)} <> ${notANumber}`])
    : test;
}

const counted = (value: Scalar, { dialect }: Context): Sql =>
  value.kind === 'boolean' ? dialect.toBit(value.sql) : value.sql;

function toDouble(
  value: Scalar,
  comparison: Comparison,
  key: NumberKey,
  context: Context,
): Condition {
  // A constant that no double holds is replaced by the nearest double, and `>` may then become `>=`.
  const side = typeof key === 'number' ? 0 : compareNumbers(+key, key);
  const near = side
    ? (`${comparison[0]}${holds(side, comparison) ? '=' : ''}` as Comparison)
    : comparison;
  const { number } = context.dialect;
  const column = columnOf(value);
  const write = (left: Sql, type: ItemType): Sql =>
    written(left, near, number.constant(+key, type));
  const test = column ? number.compareColumn(column, [+key], write) : write(value.sql, 'double');
  return conditionOn(unlessNaN(test, isAbove(comparison) ? value : undefined, context), {
    sql: bareSql(value),
    nullable: value.nullable,
  });
}

function toDecimal(
  value: Scalar,
  comparison: Comparison,
  key: NumberKey,
  context: Context,
): Condition {
  const test = written(value.sql, comparison, decimalConstant(textOfNumber(key), context).sql);
  return conditionOn(unlessNaN(test, isAbove(comparison) ? value : undefined, context), value);
}

/** An integer on the right lets the database use the index of an integer column. */
function toWhole(
  value: Scalar,
  comparison: Comparison,
  key: NumberKey,
  context: Context,
): Condition {
  if (!Number.isFinite(+key))
    return holds(-key, comparison) ? not(isMissing(value, context)) : NEVER;
  const [floor, ceiling] = integerBounds(key);
  const isFromFloor = comparison === '>' || comparison === '<=';
  if (value.kind === 'timestamp' || value.kind === 'date') {
    return timeBound(
      value,
      isAbove(comparison) ? '>=' : '<',
      isFromFloor ? floor + 1n : ceiling,
      context,
    );
  }
  const limit = context.dialect.integerConstant(isFromFloor ? floor : ceiling);
  return conditionOn(written(counted(value, context), comparison, limit), value);
}

/** A date's or a UUID's column, if it can hold this text. */
export function columnHolding(value: Scalar, text: string): Sql | undefined {
  const fits = (value.kind === 'date' || value.kind === 'uuid') && TEXT_FORMATS[value.kind](text);
  return fits ? columnOf(value)?.sql : undefined;
}

function refuseText(): never {
  return refuse(
    'It compares text with a number or a time. Convert the text with asNumber() or asDate().',
  );
}

function toConstant(
  given: Value,
  comparison: Comparison,
  other: unknown,
  context: Context,
): Condition {
  if (isBlank(other)) return NEVER;
  const value = scalar(given, context);
  const species = speciesOf(other);
  if (isTextual(value) && typeof other === 'string') {
    const column = columnHolding(value, other);
    const text = bound(checkedText(other));
    return column
      ? conditionOn(written(column, comparison, text), { sql: column, nullable: value.nullable })
      : conditionOn(textComparison(value.sql, comparison, text, context, other), value);
  }
  if (isTextual(value) && !(value.kind === 'date' && species.kind === Kind.Time)) {
    return species.kind === Kind.Number || species.kind === Kind.Time ? refuseText() : NEVER;
  }
  const key = foldConstant(() => magnitude(other, species, speciesIn(value)));
  if (key !== key || (value.kind === 'boolean' && species.kind === Kind.Time)) return NEVER;
  if (value.kind === 'decimal') return toDecimal(value, comparison, key, context);
  const test = (value.kind === 'number' ? toDouble : toWhole)(value, comparison, key, context);
  const isNumberBesideTime = species.kind === Kind.Time && speciesIn(value).kind === Kind.Number;
  return isNumberBesideTime ? refusingSeconds(test, value, context) : test;
}

/** PostgreSQL would round the bigint first. */
export function checkExact(a: Scalar, b: Scalar): void {
  const kinds = [a.kind, b.kind];
  if (kinds.includes('bigint') && kinds.includes('number')) {
    refuse(
      'It compares a bigint with a number that may have a fraction. Convert the bigint with asNumber().',
    );
  }
}

function between(a: Scalar, comparison: Comparison, b: Scalar, context: Context): Condition {
  const kinds = [a.kind, b.kind];
  if (isTextual(a) && isTextual(b))
    return conditionOn(textComparison(a.sql, comparison, b.sql, context), a, b);
  if (kinds.includes('date') && kinds.includes('timestamp'))
    return between(asDate(a, context), comparison, asDate(b, context), context);
  const hasText = isTextual(a) || isTextual(b);
  if (kinds.includes('boolean') && (hasText || kinds.includes('timestamp'))) return NEVER;
  if (hasText) refuseText();
  checkExact(a, b);
  const test = written(counted(a, context), comparison, counted(b, context));
  return conditionOn(unlessNaN(test, isAbove(comparison) ? a : b, context), a, b);
}

export function compared(a: Value, comparison: Comparison, b: Value, context: Context): Condition {
  if (a.type === 'constant' && b.type === 'constant')
    return known(
      holds(
        foldConstant(() => relate(a.value, b.value)),
        comparison,
      ),
    );
  if (a.type === 'constant') return compared(b, FLIPPED[comparison], a, context);
  if (b.type === 'constant') {
    const test = toConstant(a, comparison, b.value, context);
    return withPeriodRange(test, a, comparison, [b.value], context);
  }
  const [x, y] = [scalar(a, context), scalar(b, context)];
  return between(besideDecimal(x, y, context), comparison, besideDecimal(y, x, context), context);
}
