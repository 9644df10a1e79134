import { rowFunction } from '../../core/builder/convert';
import type { FieldLike, Untyped } from '../../core/types/helpers';
import { checkOneArgument, isArrayCallback } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { writeKey } from '../../core/values/keys';
import { isArray } from '../../core/values/kinds';
import { checkRow, copyRow, type Key, keyedFunctions, locate } from './rows';
import type { Extended, Results } from './types';

/** The rows that the helper is used on, where they are known; else those that its function needs. */
type Known<Row, Needed> = unknown extends Row ? Needed : Row;

function append(fields: readonly unknown[]): (row: unknown) => unknown {
  const fns = fields.map((field) => rowFunction('add()', field));
  return (row) => {
    if (!isArray(row)) reject('add() with no key', 'an array row', row);
    return [...row, ...fns.map((fn) => fn(row))];
  };
}

/**
 * Makes a function that gives a copy of a row with computed fields added. Each is computed from the
 * original row.
 *
 * @example
 * [{ a: 1 }].map(add('b', F.a.add(1))); // => [{ a: 1, b: 2 }]
 * [[2, 3]].map(add(F[0].mul(F[1]))); // => [[2, 3, 6]]
 */
export function add<Name extends Key, Row = Untyped, Needed = Row, Value = Untyped>(
  key: Name,
  fn: FieldLike<Needed, Value>,
): (row: Row & NoInfer<Needed>) => Extended<Known<Row, Needed>, Record<Name, Value>>;
export function add<Row extends readonly unknown[] = Untyped[], Value = Untyped>(
  fn: FieldLike<NoInfer<Row>, Value>,
): (row: Row) => [...Row, Value];
export function add<
  Fns extends readonly FieldLike<Row, unknown>[] | [],
  Row extends readonly unknown[] = Untyped[],
>(fns: Fns): (row: Row) => [...Row, ...Results<Fns>];
export function add<Fns extends Record<string, FieldLike<Row, unknown>>, Row = Untyped>(
  fns: Fns,
): (row: Row) => Extended<Row, Results<Fns>>;
export function add(...args: unknown[]): (row: unknown) => unknown {
  const [first] = args;
  if (typeof first === 'function') return append(isArrayCallback(args) ? [first] : args);
  if (isArray(first)) {
    checkOneArgument('add()', first, args.slice(1));
    return append(first);
  }

  const fns = keyedFunctions('add()', args);
  return (row) => {
    checkRow('add()', row);
    const copy = copyRow(row);
    for (const [key, fn] of fns) {
      const place = locate('add()', row, key);
      if (isArray(copy) && ((place as number) < 0 || (place as number) > copy.length)) {
        reject('add()', `an index within or just past a row of ${copy.length}`, key);
      }
      writeKey(copy, place, fn(row));
    }
    return copy;
  };
}
