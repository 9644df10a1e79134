// `eq`, and `in` for a list of constants.
import { equals } from '../../../../core/values/compare';
import type { NumberKey } from '../../../../core/values/exactNumbers';
import { isObject } from '../../../../core/values/kinds';
import { isBlank, keyOf, speciesOf } from '../../../../core/values/speciesOf';
import type { ItemType } from '../../dialects/Dialect';
import { checkedText } from '../../fragment/literals';
import { bound, FALSE, op, TRUE, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { all, any, certain, conditionOn, known, NEVER, not, opposites } from '../values/conditions';
import type { Context } from '../values/Context';
import { integerBounds } from '../values/exact';
import {
  comparable,
  decimalConstant,
  identity,
  isMissing,
  refuseUntyped,
  scalar,
} from '../values/scalars';
import {
  columnOf,
  isTextual,
  isUntyped,
  type Condition,
  type Scalar,
  type Value,
} from '../values/Value';
import { checkExact, columnHolding, speciesIn } from './comparisons';
import { besideDecimal, textOfNumber } from './decimals';
import { timeBound, withPeriodRange } from './timeBounds';

interface ComparedSql {
  readonly sql: Sql;
  readonly nullable: boolean;
}

function isEqual(a: ComparedSql, b: ComparedSql): Condition {
  const differs = op`${a.sql} IS DISTINCT FROM ${b.sql}`;
  if (a.nullable && b.nullable)
    return opposites(op`${a.sql} IS NOT DISTINCT FROM ${b.sql}`, differs);
  const same = op`${a.sql} = ${b.sql}`;
  if (!a.nullable && !b.nullable) return opposites(same, op`${a.sql} <> ${b.sql}`);
  return { ...conditionOn(same, a, b), opposite: () => certain(differs) };
}

function isOneOf<Item extends string | number | bigint>(
  value: ComparedSql,
  items: readonly Item[],
  type: ItemType,
  write: (item: Item) => Sql,
  { dialect }: Context,
): Condition {
  if (items.length > 1) return conditionOn(dialect.isIn(value.sql, items, type), value);
  return items.length ? isEqual(value, { sql: write(items[0]!), nullable: false }) : NEVER;
}

function isAmongTexts(value: Scalar, texts: readonly string[], context: Context): Condition {
  const column = columnOf(value);
  const { nullable } = value;
  if (column && value.kind !== 'text') {
    const items = texts.filter((text) => columnHolding(value, text));
    return isOneOf({ sql: column.sql, nullable }, items, 'own', bound, context);
  }
  const items = texts.map(checkedText);
  const exact = isOneOf({ sql: identity(value, context), nullable }, items, 'text', bound, context);
  if (!column || exact === NEVER) return exact;
  const indexed = context.dialect.text.isAmong(column, items);
  return { ...conditionOn(indexed, { sql: column.sql, nullable }), opposite: () => not(exact) };
}

function isAmongDoubles(value: Scalar, doubles: readonly number[], context: Context): Condition {
  const { number, doubleConstant, isIn } = context.dialect;
  const column = columnOf(value);
  if (!column || !doubles.length) return isOneOf(value, doubles, 'double', doubleConstant, context);
  const test = number.compareColumn(column, doubles, (left, type) =>
    doubles.length > 1
      ? isIn(left, doubles, type)
      : op`${left} = ${number.constant(doubles[0]!, type)}`,
  );
  return conditionOn(test, { sql: column.sql, nullable: value.nullable });
}

function isAmongWholes(value: Scalar, keys: readonly NumberKey[], context: Context): Condition {
  const bounds = keys.filter((key) => Number.isFinite(+key)).map(integerBounds);
  const wholes = bounds.filter(([floor, ceiling]) => floor === ceiling).map(([floor]) => floor);
  const isListed = isOneOf(value, wholes, 'integer', context.dialect.integerConstant, context);
  if (value.kind !== 'timestamp' || !columnOf(value) || !wholes.length) return isListed;
  // An index is on the column, not on its milliseconds.
  const first = wholes.reduce((a, b) => (a < b ? a : b));
  const last = wholes.reduce((a, b) => (a > b ? a : b));
  const range = [timeBound(value, '>=', first, context), timeBound(value, '<', last + 1n, context)];
  return all(first === last ? range : [...range, isListed]);
}

function isAmongPresent(given: Value, items: readonly unknown[], context: Context): Condition {
  if (!items.length) return NEVER;
  if (isUntyped(given)) refuseUntyped();
  if (['json', 'list', 'fields', 'tuple'].includes(given.type))
    return items.some(isObject) ? refuseWholes() : NEVER;
  const value = scalar(given, context, items.filter((item) => typeof item === 'string').join(''));
  const { kind } = speciesIn(value);
  const keys = [...new Set(items.filter((item) => speciesOf(item).kind === kind).map(keyOf))];
  if (isTextual(value)) return isAmongTexts(value, keys as string[], context);
  if (value.kind === 'boolean')
    return any(keys.map((key) => isEqual(value, { sql: key ? TRUE : FALSE, nullable: false })));
  if (value.kind === 'decimal') {
    const write = (text: string): Sql => decimalConstant(text, context).sql;
    return isOneOf(value, (keys as NumberKey[]).map(textOfNumber), 'decimal', write, context);
  }
  if (value.kind !== 'number') return isAmongWholes(value, keys as NumberKey[], context);
  return isAmongDoubles(
    value,
    keys.filter((key) => typeof key === 'number'),
    context,
  );
}

export function isAmong(value: Value, items: readonly unknown[], context: Context): Condition {
  if (value.type === 'constant') return known(items.some((item) => equals(item, value.value)));
  const present = items.filter((item) => !isBlank(item));
  const test = isAmongPresent(value, present, context);
  const isListed = withPeriodRange(test, value, '=', present, context);
  return items.some((item) => item == null) ? any([isListed, isMissing(value, context)]) : isListed;
}

function refuseWholes(): never {
  return refuse('It compares whole lists or objects. Compare their parts.');
}

export function equal(left: Value, right: Value, context: Context): Condition {
  if (right.type === 'constant') return isAmong(left, [right.value], context);
  if (left.type === 'constant') return isAmong(right, [left.value], context);
  const [a, b] = [comparable(left, context), comparable(right, context)];
  if (speciesIn(a).kind !== speciesIn(b).kind)
    return all([isMissing(a, context), isMissing(b, context)]);
  checkExact(a, b);
  const sides = [besideDecimal(a, b, context), besideDecimal(b, a, context)];
  const [x, y] = sides.map((side) => ({ sql: identity(side, context), nullable: side.nullable }));
  return isEqual(x!, y!);
}
