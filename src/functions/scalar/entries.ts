import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Gap, IsAny, Missing, Settled, Untyped } from '../../core/types/helpers';
import { isPlainObject, tagOf } from '../../core/values/kinds';
import { callScalar } from '../../internal/definitions/scalarCall';
import type { RejectValue, ScalarDefinition } from '../../internal/definitions/ScalarDefinition';
import { ANY, leafOf, listOf, type DataType } from '../../internal/shapes/DataType';
import { commonType } from '../../internal/shapes/families';

function entriesOf(object: unknown, rejectValue: RejectValue): object[] | undefined {
  if (object == null) return undefined;
  // The own properties of a class's instance may be its internals, which untrusted input must not see.
  const pairs = isPlainObject(object)
    ? Object.entries(object)
    : tagOf(object) === 'Map'
      ? [...(object as Map<unknown, unknown>)]
      : rejectValue('a plain object or a Map', object);
  return pairs.map(([key, value]) => ({ key, value }));
}

function typeOfEntries([object]: readonly DataType[]): DataType {
  const values = object!.type === 'object' ? [...object!.keys.values()] : [];
  const keys = new Map<string, DataType>([
    ['key', leafOf('text')],
    ['value', values.length ? commonType(values) : ANY],
  ]);
  return listOf({ type: 'object', keys });
}

type Entry<Value> =
  IsAny<Value> extends true
    ? { key: string; value: Untyped }
    : Value extends ReadonlyMap<infer Key, infer Item>
      ? { key: Key; value: Item }
      : { key: string; value: Value[keyof Value] };

export const ENTRIES = {
  name: 'entries',
  parameters: [{ accepts: ['object'] }],
  settings: [],
  returns: typeOfEntries,
  cost: 'builds',
  description: "An object's entries, as a list of `{ key, value }`.",
  example: 'entries(F.size)',
  create: (rejectValue) => (object) => entriesOf(object, rejectValue),
} as const satisfies ScalarDefinition;

/**
 * The entries of a plain object or a Map, as a list of `{ key, value }`. A missing value gives `undefined`.
 *
 * @example
 * [{ a: 1 }].map(entries(F)); // => [[{ key: 'a', value: 1 }]]
 */
export function entries<
  Row = Untyped,
  Value extends object | Missing = Untyped,
  S extends Scope = 'row',
>(
  object: Input<Row, Value, S>,
  ...extra: []
): Result<Row, Entry<NonNullable<Settled<Value>>>[] | Gap<Settled<Value>>, S> {
  return callScalar(ENTRIES, [object, ...extra]);
}
