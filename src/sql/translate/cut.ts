// An object that a loaded text uses whole shows only the keys of the text's shape, here as in memory.
import type { DataType } from '../../typing/DataType';
import { refuse } from '../source/TranslationError';
import type { Json, Value } from './Value';

/** The entries that `allowed` has too, each put through `cut`. */
function shared<Part>(
  entries: ReadonlyMap<string, Part>,
  allowed: ReadonlyMap<string, DataType>,
  cut: (part: Part, type: DataType) => Part,
): Map<string, Part> {
  const keys = [...allowed.keys()];
  if (!keys.every((key) => entries.has(key))) refuseMismatch();
  return new Map(keys.map((key) => [key, cut(entries.get(key)!, allowed.get(key)!)]));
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
  return { type: 'object', keys: shared(declared.keys, allowed.keys, cutType), isCut: true };
}

export function cutValue(value: Value, allowed: DataType): Value {
  if (value.type === 'json')
    return { ...value, shape: cutType(value.shape, allowed) as Json['shape'] };
  if (value.type === 'tuple' && allowed.type === 'list')
    return { type: 'tuple', items: value.items.map((item) => cutValue(item, allowed.item)) };
  if (value.type !== 'fields' || allowed.type !== 'object') return value;
  return { type: 'fields', entries: shared(value.entries, allowed.keys, cutValue) };
}
