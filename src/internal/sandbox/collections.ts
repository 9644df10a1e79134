// The sandboxed versions of `in`, `contains` and `get`.
import type { Node, OperatorNode } from '../../core/ast/nodes';
import { contains, lookUp } from '../../core/values/collections';
import { equals } from '../../core/values/compare';
import {
  hasMethod,
  isArray,
  isIterable,
  isObject,
  isPlainObject,
  tagOf,
} from '../../core/values/kinds';
import { KeyIndex } from '../keys/KeyIndex';
import type { CostCounter } from './CostCounter';
import { FieldAllowlist } from './FieldAllowlist';
import { HIDDEN_KEYS } from './limits';
import { isKeyedCollection, refuse, refuseFunctions, refuseToDrain } from './reach';
import { indexOfText } from './search';
import { isOnePass, isSmall, ownSize } from './sizes';

/** Comparing an object with a value of another kind lists its keys, but does not recurse into it. */
const surfaceOf = (value: unknown): number =>
  isSmall(value) ? 0 : isPlainObject(value) ? Object.keys(value).length : ownSize(value);

export function payForComparison(step: Node, costLimit: CostCounter, a: unknown, b: unknown): void {
  if (a == null || b == null || (isObject(a) && a === b)) return;
  if (isObject(a) && isObject(b)) {
    costLimit.compare(step, a);
    costLimit.compare(step, b);
  } else costLimit.spend(step, surfaceOf(a) + surfaceOf(b));
}

function searchItems(
  step: Node,
  costLimit: CostCounter,
  items: Iterable<unknown>,
  item: unknown,
): boolean {
  if (isOnePass(items)) refuseToDrain(step);
  for (const candidate of items) {
    costLimit.spend(step, 1);
    payForComparison(step, costLimit, candidate, item);
    if (equals(candidate, item)) return true;
  }
  return false;
}

function meteredContains(
  step: Node,
  costLimit: CostCounter,
  collection: unknown,
  item: unknown,
): boolean {
  if (typeof collection === 'string' && typeof item === 'string') {
    payForComparison(step, costLimit, collection, item);
    return indexOfText(collection, item) >= 0;
  }
  if (hasMethod(collection, 'has')) {
    // `has` finds a string in constant time. Any other item may be compared with every key.
    const count = typeof item === 'string' ? 0 : Number((collection as Set<unknown>).size) || 0;
    costLimit.spend(step, count * (1 + costLimit.compare(step, item)));
    if (count && isObject(item)) costLimit.compare(step, collection);
  } else if (isObject(collection) && isIterable(collection)) {
    return searchItems(step, costLimit, collection, item);
  } else if (isObject(collection) && !isObject(item)) {
    refuseFunctions(step, item);
    costLimit.convert(step, item);
  }
  return contains(collection, item);
}

/** Returns the function `(collection, item) => boolean` for a step whose collection is this node. */
export function containsFor(
  step: Node,
  costLimit: CostCounter,
  collection: Node,
): (collection: unknown, item: unknown) => boolean {
  if (collection.kind !== 'constant' || !isArray(collection.value))
    return (items, item) => meteredContains(step, costLimit, items, item);

  // Unlike the index of a trusted list, this one stays fast even if the items were chosen to
  // collide.
  const index = new KeyIndex();
  for (const item of collection.value) index.idOf(item, true);
  return (_items, item) => {
    costLimit.compare(step, item);
    return index.idOf(item) !== undefined;
  };
}

/** A document's own `get` may read its parent too, so a field is read as `.name` would read it. */
function readField(step: Node, allowlist: FieldAllowlist, holder: unknown, key: unknown): unknown {
  if (key == null) return undefined;
  const name = typeof key === 'symbol' ? key : String(key);
  if (hasMethod(holder, 'get') && !(name in Object(holder))) {
    refuse(
      step,
      'may not call this value\'s own get, which could read beyond the allowed fields. Read its fields by name, or allow the method and write .invoke("get", key).',
    );
  }
  return allowlist.read(step, holder, name);
}

/** `allowlist` is given if the expression was parsed with `fields`. */
export function getFor(
  step: OperatorNode,
  costLimit: CostCounter,
  allowlist: FieldAllowlist | undefined,
): (container: unknown, key: unknown, fallback?: unknown) => unknown {
  return (container, key, fallback) => {
    const keySize = costLimit.convert(step, key);
    const isMap = tagOf(container) === 'Map';
    if (!isMap) refuseFunctions(step, key);
    if (!isMap && HIDDEN_KEYS.includes(String(key)) && lookUp(container, key) !== undefined)
      refuse(step, `may not read "${key}". Leave such rows out first.`);

    const hasOwnGet = hasMethod(container, 'get');
    if (allowlist && !(hasOwnGet && isKeyedCollection(container))) {
      const found = readField(step, allowlist, container, key);
      return found === undefined ? fallback : found;
    }
    allowlist?.checkNotRow(step, container);
    const found = lookUp(container, key, fallback);
    // Data behind a class's own `get` method is not found by measuring the row, so it is counted
    // here.
    if (hasOwnGet && !isIterable(container) && found !== fallback)
      costLimit.receive(step, found, keySize);
    return found;
  };
}
