import type { Node } from '../../core/ast/nodes';
import { readKey } from '../../core/values/keys';
import { isObject, isPlainObject, tagOf } from '../../core/values/kinds';
import { clip, quote } from '../../core/values/show';
import { Kind } from '../../core/values/Species';
import { speciesOf } from '../../core/values/speciesOf';
import { refuse } from './reach';

/** Nothing can be reached through a number, a time, an id or their like. */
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

/** In Mongoose, a nested object borrows the getters of every document, so its `errors` are the row's. */
const borrowsGetter = (holder: object, key: PropertyKey, getter: unknown, row: unknown): boolean =>
  isObject(row) &&
  Object.getPrototypeOf(holder) !== Object.getPrototypeOf(row) &&
  definitionOf(row, key)[0]?.get === getter &&
  Object.getOwnPropertyNames(holder).some((name) => name.startsWith('$'));

/**
 * Is this part of a library's workings, and not of the data? Libraries keep those under `$` and `_`
 * names, in hidden properties, and on prototypes, where all instances share them.
 */
function isInternal(holder: unknown, key: PropertyKey, row: unknown): boolean {
  // A small Buffer is a window on memory that other Buffers share.
  if (!isObject(holder) || ArrayBuffer.isView(holder)) return true;
  const [descriptor, isOwn] = definitionOf(holder, key);
  if (isPlainObject(holder) && isOwn && descriptor?.enumerable) return false;
  if (typeof key === 'symbol' || /^[$_]/.test(String(key))) return true;
  // A Proxy may define nothing. An error's `cause` is hidden, and is data all the same.
  if (!descriptor || tagOf(holder) === 'Error') return false;
  if (descriptor.get) return borrowsGetter(holder, key, descriptor.get, row);
  return !isOwn || !descriptor.enumerable;
}

/** Keeps a text with the option `fields` in the data below those fields. */
export class FieldAllowlist {
  /** The fields that are allowed whole. */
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

  /** Gives `found`, which `holder` has under `key`, if it is data below an allowed field. */
  checked(step: Node, holder: unknown, key: PropertyKey, found: unknown): unknown {
    if (holder === this.current.row && !this.#topFields.has(String(key)))
      this.checkNotRow(step, holder);
    if (isLeaf(found) || !isInternal(holder, key, this.current.row)) return found;
    return refuse(
      step,
      `may not read ${quote(clip(String(key), 40))}, which belongs to a class's workings. If it is data, add its path to the allowed fields.`,
    );
  }

  read(step: Node, holder: unknown, key: PropertyKey): unknown {
    return this.checked(step, holder, key, readKey(holder, key));
  }
}
