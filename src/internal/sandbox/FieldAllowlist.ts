import type { Node } from '../../core/ast/nodes';
import { readKey } from '../../core/values/keys';
import { isObject, isPlainObject, tagOf } from '../../core/values/kinds';
import { clip, quote } from '../../core/values/show';
import { Kind } from '../../core/values/Species';
import { speciesOf } from '../../core/values/speciesOf';
import { refuse } from './reach';

/** True for values through which nothing else can be reached, such as numbers, times and ids. */
function isLeaf(value: unknown): boolean {
  if (!isObject(value)) return true;
  const { kind } = speciesOf(value);
  return kind <= Kind.SelfOrdered && kind !== Kind.Array;
}

/** Where on an object, or on its prototypes, a key is defined. */
function definitionOf(holder: object, key: PropertyKey): [PropertyDescriptor, isOwn: boolean] | [] {
  for (let owner: object | null = holder; owner; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return [descriptor, owner === holder];
  }
  return [];
}

/** In Mongoose, a nested object has the same getters as the document, so its `errors` are those of the whole row. */
const borrowsGetter = (holder: object, key: PropertyKey, getter: unknown, row: unknown): boolean =>
  isObject(row) &&
  Object.getPrototypeOf(holder) !== Object.getPrototypeOf(row) &&
  definitionOf(row, key)[0]?.get === getter &&
  Object.getOwnPropertyNames(holder).some((name) => name.startsWith('$'));

/**
 * True if a property is a library's internal state, not data. Libraries keep such state under `$`
 * and `_` names, in non-enumerable properties, and on prototypes, where all instances share it.
 */
function isInternal(holder: unknown, key: PropertyKey, row: unknown): boolean {
  // A small Buffer is a view of memory that other Buffers share.
  if (!isObject(holder) || ArrayBuffer.isView(holder)) return true;
  const [descriptor, isOwn] = definitionOf(holder, key);
  if (isPlainObject(holder) && isOwn && descriptor?.enumerable) return false;
  if (typeof key === 'symbol' || /^[$_]/.test(String(key))) return true;
  // A Proxy may have no descriptors. An error's `cause` is non-enumerable, but is still data.
  if (!descriptor || tagOf(holder) === 'Error') return false;
  if (descriptor.get) return borrowsGetter(holder, key, descriptor.get, row);
  return !isOwn || !descriptor.enumerable;
}

/**
 * Keeps an expression that was parsed with the option `fields` from reading anything but the data
 * below those fields.
 */
export class FieldAllowlist {
  /** The top-level fields that are allowed with everything below them. */
  readonly #topFields: ReadonlySet<unknown>;

  constructor(
    fields: readonly (readonly string[])[],
    readonly current: { readonly row: unknown },
  ) {
    this.#topFields = new Set(fields.filter(({ length }) => length === 1).flat());
  }

  /** A part of a row may hold the row again, as a comment holds its post. */
  checkNotRow(step: Node, value: unknown): void {
    if (isObject(value) && value === this.current.row)
      refuse(step, 'leads back to the whole row, which may not be read. Read an allowed field.');
  }

  /** Returns `found`, the value of `holder[key]`, if it is data below an allowed field. Otherwise it throws. */
  checked(step: Node, holder: unknown, key: PropertyKey, found: unknown): unknown {
    if (holder === this.current.row && !this.#topFields.has(String(key)))
      this.checkNotRow(step, holder);
    if (isLeaf(found) || !isInternal(holder, key, this.current.row)) return found;
    return refuse(
      step,
      `may not read ${quote(clip(String(key), 40))}, which is internal to a class. If it is data, add its path to the allowed fields.`,
    );
  }

  read(step: Node, holder: unknown, key: PropertyKey): unknown {
    return this.checked(step, holder, key, readKey(holder, key));
  }
}
