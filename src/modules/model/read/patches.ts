// In a partial model, a field is read only if all its inputs were sent.
import { readKey } from '../../../core/values/keys';
import { type Dictionary, isObject, isPlainObject } from '../../../core/values/kinds';
import type { Field, ModelLayout, NamedField } from '../descriptors/Field';
import type { RowSource } from '../descriptors/FieldSource';
import { andThen } from '../outcome/outcome';
import { placesOf } from './earlierFields';
import { ABSENT } from './Plan';

type Fetch = (from: Dictionary) => unknown;

/** A path that ends in a `null` was sent too. */
function isInRow(row: unknown, path: readonly string[]): boolean {
  let value = row;
  for (const key of path) if (isObject(value)) value = readKey(value, key);
  return value !== undefined;
}

/** True if the field was sent, with everything that the path reads below it. An empty path reads all of it. */
function isFieldSent(
  [key, { type }]: NamedField,
  record: Dictionary,
  path: readonly string[],
): boolean {
  if (!Object.hasOwn(record, key)) return false;
  const inner = record[key];
  return type.kind !== 'model' || !isPlainObject(inner) || isInRecord(type.layout, inner, path);
}

/** As `isFieldSent`, from the top of a record of which `count` fields have been read. */
export function isInRecord(
  layout: ModelLayout,
  record: Dictionary,
  path: readonly string[],
  count = Infinity,
): boolean {
  const [key, ...rest] = path;
  if (key === undefined)
    return layout.fields.slice(0, count).every((named) => isFieldSent(named, record, []));
  const place = placesOf(layout).get(key) ?? Infinity;
  return place >= count || isFieldSent(layout.fields[place]!, record, rest);
}

const UNSENT = new Error('This was not sent.');

/**
 * What a plain function reads is only known as it runs. It is stopped when it first reads something
 * that was not sent, and its field is then absent, even if it catches that.
 */
export function ifAllSent(
  argument: Dictionary,
  isSent: (path: string[]) => boolean,
  run: Fetch,
): unknown {
  let isComplete = true;
  function demand(path: string[]): void {
    isComplete &&= isSent(path);
    if (!isComplete) throw UNSENT;
  }
  const watched = new Proxy(argument, {
    get(target, key) {
      // A result is probed for `then`, and may be the argument itself.
      if (
        typeof key === 'string' &&
        key !== 'then' &&
        !(key in target && !Object.hasOwn(target, key))
      )
        demand([key]);
      return target[key];
    },
    ownKeys(target) {
      demand([]);
      return Reflect.ownKeys(target);
    },
  });
  return andThen(run(watched), (outcome) => {
    if (outcome !== watched) return isComplete ? outcome : ABSENT;
    return isSent([]) ? argument : ABSENT;
  });
}

export const isUnsent = (error: unknown): boolean => error === UNSENT;

function patchFromRow({ paths, needs }: RowSource, fetch: Fetch): Fetch {
  if (!paths) return (row) => ifAllSent(row, (path) => isInRow(row, path), fetch);
  return (row) => {
    const hasAny = paths.length === 0 || paths.some((path) => isInRow(row, path));
    return hasAny && needs.every((path) => isInRow(row, path)) ? fetch(row) : ABSENT;
  };
}

/** Makes a fetch from the row give `ABSENT` for what was not sent. */
export const sentInRow = ({ source }: Field, fetch: Fetch): Fetch =>
  source.kind === 'row'
    ? patchFromRow(source, fetch)
    : (row) => {
        const value = fetch(row);
        if (value === undefined) return ABSENT;
        return source.kind === 'none' ? null : value;
      };
