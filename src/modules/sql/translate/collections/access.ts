// Properties, indices and `get`.
import { readKey } from '../../../../core/values/keys';
import { isObject } from '../../../../core/values/kinds';
import { clip, showKey } from '../../../../core/values/show';
import { type DataType, INDEX } from '../../../../internal/shapes/DataType';
import type { Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { characterAt, lengthOf } from '../operators/textMethods';
import { choose } from '../values/choice';
import { isNull, known, NEVER } from '../values/conditions';
import type { Context } from '../values/Context';
import { isMissing, opened, present, refuseUntyped, scalar } from '../values/scalars';
import { jsonValue } from '../values/stored';
import {
  computed,
  type Condition,
  constant,
  type Fields,
  isTextual,
  type Json,
  type QueriedList,
  type Value,
} from '../values/Value';
import { itemAt, lengthOfList } from './listSteps';
import { fieldOf } from './relations';

const LISTED_LENGTH = 1_000;

function undeclared(key: string, declared: Iterable<string>): never {
  const names = clip([...declared].map(showKey).join(', '), LISTED_LENGTH);
  return refuse(
    `${clip(showKey(key))} is not declared. Read one of those that are: ${names || 'none'}.`,
  );
}

export function partOfJson(
  whole: Json,
  key: string | number,
  shape: DataType,
  context: Context,
): Value {
  // In PostgreSQL the first element of `null` would be `null` again.
  const parent = typeof key === 'number' ? present(whole, context) : opened(whole, context);
  const { part, bareValue } = context.dialect.json;
  return jsonValue(
    shape,
    part(parent, key),
    bareValue(parent, key),
    `${whole.name}.${key}`,
    context,
  );
}

function jsonProperty(whole: Json, key: string, context: Context): Value {
  const { shape } = whole;
  if (shape.type === 'any') refuseUntyped();
  if (shape.type === 'object')
    return partOfJson(
      whole,
      key,
      shape.keys.get(key) ?? undeclared(key, shape.keys.keys()),
      context,
    );
  if (key === 'length')
    return computed('int', context.dialect.json.length(present(whole, context)), true);
  if (INDEX.test(key)) return partOfJson(whole, Number(key), shape.item, context);
  return refuseKeyOfList();
}

function refuseKeyOfList(): never {
  return refuse(
    'A list has only indices and a length. Use .some(), .map() or rollup() to look into its items.',
  );
}

function listProperty(list: QueriedList, key: string, context: Context): Value {
  if (key === 'length') return lengthOfList(list, context);
  return INDEX.test(key) ? itemAt(list, Number(key), context) : refuseKeyOfList();
}

const namesIn = ({ entries, links }: Fields): Set<string> =>
  new Set([...entries.keys(), ...(links?.table.relations.keys() ?? [])]);

export function property(object: Value, key: string, context: Context): Value {
  if (object.type === 'constant') return constant(readKey(object.value, key));
  if (object.type === 'fields')
    return fieldOf(object, key, context) ?? undeclared(key, namesIn(object));
  if (object.type === 'list') return listProperty(object, key, context);
  if (object.type === 'json') return jsonProperty(object, key, context);
  if (object.type === 'tuple') {
    if (key === 'length') return constant(object.items.length);
    if (INDEX.test(key)) return object.items[Number(key)] ?? constant(undefined);
    return refuse('A tuple has only indices and a length. Read one of those.');
  }
  const value = scalar(object, context);
  if (isTextual(value) && key === 'length') return lengthOf(value, context);
  if (isTextual(value) && INDEX.test(key)) return characterAt(value, Number(key), context);
  return refuse(
    `A value of the type ${value.kind} has no such field. To read into JSON, declare its shape.`,
  );
}

/** Tests for an absent key, which `get` tells from a stored `null`. */
function isUndefined(value: Value, context: Context): Condition {
  const hasNoHolder = (holder: Sql | undefined): Condition => (holder ? isNull(holder) : NEVER);
  if (value.type === 'fields' || value.type === 'list') return isMissing(value, context);
  if (value.type === 'constant') return known(value.value === undefined);
  if (value.type === 'json') return value.isColumn ? hasNoHolder(value.holder) : isNull(value.sql);
  if (value.type === 'recased') return value.text.nullable ? isNull(value.text.sql) : NEVER;
  if (value.type !== 'scalar' || !value.nullable) return NEVER;
  if (value.origin?.form === 'column')
    return value.missing === null ? hasNoHolder(value.origin.holder) : isNull(value.origin.sql);
  if (value.origin?.form === 'json') return isNull(value.origin.sql);
  return refuse('Its default is for an absent key, which here looks like a null. Use .orElse().');
}

/** Reads a key of a constant with the in-memory evaluator. */
export type LookUp = (container: unknown, key: unknown) => unknown;

function valueAt(container: Value, key: unknown, context: Context, lookUp: LookUp): Value {
  if (container.type === 'constant') return constant(lookUp(container.value, key));
  if (key == null) return constant(undefined);
  if (isObject(key) || typeof key === 'function')
    refuse('Its key has to be text or a number. Give one.');
  return property(container, String(key), context);
}

export function get(
  [container, key, fallback]: readonly Value[],
  context: Context,
  lookUp: LookUp,
): Value {
  if (key!.type !== 'constant')
    refuse('Its key has to be a constant. Use .switch() to choose by a field.');
  const found = valueAt(container!, key!.value, context, lookUp);
  if (!fallback) return found;
  // Once an absent key is handled, any value that is still missing is a stored `null`.
  const stored = found.type === 'scalar' ? { ...found, missing: null } : found;
  return choose([[isUndefined(found, context), fallback]], stored, context);
}
