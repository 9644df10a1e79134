// What a JSON Schema says about a value, and how `allOf` and `anyOf` combine that.
import { listOf, type DataType, type LeafType } from '../../../internal/shapes/DataType';

interface ObjectDescription {
  readonly type: 'object';
  readonly keys: ReadonlyMap<string, Description>;
  readonly required: ReadonlySet<string>;
}

/** `open` says nothing yet, and `omitted` is known to have no shape. `null` allows only `null`. */
export type Description =
  | LeafType
  | ObjectDescription
  | { readonly type: 'list'; readonly item: Description }
  | { readonly type: 'open' | 'omitted' | 'null' };

export const OPEN: Description = { type: 'open' };
export const OMITTED: Description = { type: 'omitted' };
export const ONLY_NULL: Description = { type: 'null' };

export const orNull = (description: Description): Description =>
  description.type === 'leaf' ? { ...description, nullable: true } : description;

/** Each of these kinds is a special case of another. */
const WIDER_KINDS: Partial<Record<LeafType['kind'], LeafType['kind']>> = {
  int: 'number',
  uuid: 'text',
  date: 'text',
  timestamp: 'text',
};

function mergedKeys(
  a: ObjectDescription,
  b: ObjectDescription,
  merge: (a: Description, b: Description) => Description,
): Map<string, Description> {
  const keys = new Map(a.keys);
  for (const [key, part] of b.keys)
    keys.set(key, keys.has(key) ? merge(keys.get(key)!, part) : part);
  return keys;
}

function bothLeaves(a: LeafType, b: LeafType): Description {
  const narrower = WIDER_KINDS[b.kind] === a.kind ? b : a;
  if (a.kind !== b.kind && WIDER_KINDS[narrower.kind] !== (narrower === a ? b : a).kind)
    return OMITTED;
  const labels =
    a.labels && b.labels
      ? a.labels.filter((label) => b.labels!.includes(label))
      : (a.labels ?? b.labels);
  if (labels?.length === 0) return OMITTED;
  // OpenAPI 3.0 puts `nullable` on only one of the parts.
  const nullable = a.nullable || b.nullable;
  return { type: 'leaf', kind: labels ? 'text' : narrower.kind, nullable, labels };
}

/** For a value that fits both descriptions. */
export function both(a: Description, b: Description): Description {
  if (a.type === 'open' || b.type === 'open') return a.type === 'open' ? b : a;
  if (a.type === 'leaf' && b.type === 'leaf') return bothLeaves(a, b);
  if (a.type === 'list' && b.type === 'list') return { type: 'list', item: both(a.item, b.item) };
  if (a.type !== 'object' || b.type !== 'object') return a.type === b.type ? a : OMITTED;
  const required = new Set([...a.required, ...b.required]);
  return { type: 'object', keys: mergedKeys(a, b, both), required };
}

function eitherLeaf(a: LeafType, b: LeafType): Description {
  const wider = WIDER_KINDS[a.kind] === b.kind ? b : a;
  const isTime = a.kind === 'timestamp' || b.kind === 'timestamp';
  // A timestamp may be a `Date`, which is no text.
  const fits = WIDER_KINDS[(wider === a ? b : a).kind] === wider.kind && !isTime;
  if (a.kind !== b.kind && !fits) return OMITTED;
  const labels = a.labels && b.labels && [...new Set([...a.labels, ...b.labels])];
  return { type: 'leaf', kind: wider.kind, nullable: a.nullable || b.nullable, labels };
}

/** For a value that fits one of two descriptions. */
export function either(a: Description, b: Description): Description {
  if (a.type === 'null' || b.type === 'null') return orNull(a.type === 'null' ? b : a);
  if (a.type === 'open' || b.type === 'open') return OPEN;
  if (a.type === 'leaf' && b.type === 'leaf') return eitherLeaf(a, b);
  if (a.type === 'list' && b.type === 'list') return { type: 'list', item: either(a.item, b.item) };
  if (a.type !== 'object' || b.type !== 'object') return OMITTED;
  const required = new Set([...a.required].filter((key) => b.required.has(key)));
  return { type: 'object', keys: mergedKeys(a, b, either), required };
}

/** `undefined` if there is nothing in it that a shape can describe. */
export function typeOf(description: Description): DataType | undefined {
  if (description.type === 'leaf') return description;
  if (description.type === 'list') {
    const item = typeOf(description.item);
    return item && listOf(item);
  }
  if (description.type !== 'object') return undefined;
  const keys = new Map<string, DataType>();
  for (const [key, part] of description.keys) {
    const type = typeOf(description.required.has(key) ? part : orNull(part));
    if (type) keys.set(key, type);
  }
  return keys.size ? { type: 'object', keys } : undefined;
}
