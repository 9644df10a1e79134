// When a parsed expression uses an object as a whole, it exposes only the keys of its shape, in SQL
// as in memory.
import type { DataType, ObjectType } from '../../../../internal/shapes/DataType';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from '../values/Context';
import type { Json, Value } from '../values/Value';
import { mapped } from './listSteps';
import { fieldOf } from './relations';

/** Each allowed key, with its value passed through `cut`. */
function allowedParts<Part>(
  partAt: (key: string) => Part | undefined,
  allowed: ObjectType,
  cut: (part: Part, type: DataType) => Part,
): Map<string, Part> {
  return new Map(
    [...allowed.keys].map(([key, type]) => [key, cut(partAt(key) ?? refuseMismatch(), type)]),
  );
}

function refuseMismatch(): never {
  return refuse(
    "The text's shape has parts that the table does not declare. Declare them in both.",
  );
}

function cutType(declared: DataType, allowed: DataType): DataType {
  if (allowed.type === 'any' || allowed.type === 'leaf') return declared;
  if (allowed.type === 'list' && declared.type === 'list')
    return { type: 'list', item: cutType(declared.item, allowed.item) };
  if (allowed.type !== 'object' || declared.type !== 'object') refuseMismatch();
  return {
    type: 'object',
    keys: allowedParts((key) => declared.keys.get(key), allowed, cutType),
    isCut: true,
  };
}

export function cutValue(value: Value, allowed: DataType, context: Context): Value {
  const cut = (part: Value, type: DataType): Value => cutValue(part, type, context);
  if (value.type === 'json')
    return { ...value, shape: cutType(value.shape, allowed) as Json['shape'] };
  if (value.type === 'tuple' && allowed.type === 'list')
    return { type: 'tuple', items: value.items.map((item) => cut(item, allowed.item)) };
  if (value.type === 'list' && allowed.type === 'list')
    return mapped(value, { outer: [], translate: (item) => cut(item, allowed.item) }, context);
  if (allowed.type === 'any' || allowed.type === 'leaf') return value;
  // A list where the shape has an object, or the reverse, would be returned with all its columns.
  if (value.type === 'list' || (value.type === 'fields' && allowed.type === 'list'))
    refuseMismatch();
  if (value.type !== 'fields') return value;
  const entries = allowedParts((key) => fieldOf(value, key, context), allowed as ObjectType, cut);
  return { ...value, entries, links: undefined };
}
