import { rowFunction } from '../../core/builder/convert';
import type { Evaluator } from '../../core/operators/Operator';
import type { FieldLike, Untyped } from '../../core/types/helpers';
import { checkOneArgument } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { writeKey } from '../../core/values/keys';
import { type Dictionary, isArray } from '../../core/values/kinds';
import { checkRow, copyRow, type Key, keyedFunctions, locate } from './rows';
import type { Flatten, Replaced, Results } from './types';

type AnyField<Row> = Row extends readonly unknown[] ? Row[number] : Row[keyof Row];

type FieldAt<Row, Name> = Name extends keyof Row ? Row[Name] : Untyped;

type ByIndex<Fns> = { [Index in keyof Fns & `${number}`]: Results<Fns>[Index] };

type FunctionsFor<Row> = unknown extends Row
  ? Record<Key, FieldLike>
  : Row extends readonly unknown[]
    ? Record<number, FieldLike<AnyField<Row>, unknown>>
    : { [Name in keyof Row]?: FieldLike<Row[Name], unknown> };

type AllReplaced<Row, Value> = unknown extends Row
  ? Untyped
  : Flatten<{ -readonly [Name in keyof Row]: Value }>;

function toAll(fn: Evaluator): (row: unknown) => unknown {
  return (row) => {
    checkRow('apply()', row);
    if (isArray(row)) return row.map((value) => fn(value));
    return Object.fromEntries(Object.entries(copyRow(row)).map(([key, value]) => [key, fn(value)]));
  };
}

/**
 * Makes a function that gives a copy of a row with fields transformed. A function gets the field's
 * value, and is not called for a key that the row lacks.
 *
 * @example
 * [{ a: 1, b: 2 }].map(apply('a', F.mul(10))); // => [{ a: 10, b: 2 }]
 * [[1, 2]].map(apply(F.neg())); // => [[-1, -2]]
 */
export function apply<Name extends Key, Row = Untyped, Value = Untyped>(
  key: Name,
  fn: FieldLike<NoInfer<FieldAt<Row, Name>>, Value>,
): (row: Row) => Replaced<Row, Record<Name, Value>>;
export function apply<Row = Untyped, Value = Untyped>(
  fn: FieldLike<NoInfer<AnyField<Row>>, Value>,
): (row: Row) => AllReplaced<Row, Value>;
export function apply<
  Fns extends readonly FieldLike<AnyField<Row>, unknown>[] | [],
  Row extends readonly unknown[] = Untyped[],
>(fns: Fns): (row: Row) => Replaced<Row, ByIndex<Fns>>;
export function apply<Fns extends FunctionsFor<Row>, Row = Untyped>(
  fns: Fns,
): (row: Row) => Replaced<Row, Results<Fns>>;
export function apply(...args: unknown[]): (row: unknown) => unknown {
  const [first] = args;
  if (typeof first === 'function' || isArray(first))
    checkOneArgument('apply()', first, args.slice(1));
  if (typeof first === 'function') return toAll(rowFunction('apply()', first));

  const fns = keyedFunctions('apply()', isArray(first) ? [{ ...first }] : args);
  return (row) => {
    checkRow('apply()', row);
    if (isArray(first) && !isArray(row)) reject('apply() with a list', 'an array row', row);
    const copy = copyRow(row);
    // Two keys may refer to the same item, as 1 and -1 can, so each reads the original value.
    const fields = isArray(row) ? row : copy;
    for (const [key, fn] of fns) {
      const place = locate('apply()', row, key);
      if (Object.hasOwn(fields, place)) writeKey(copy, place, fn((fields as Dictionary)[place]));
    }
    return copy;
  };
}
