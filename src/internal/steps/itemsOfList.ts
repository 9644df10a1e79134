import { reject } from '../../core/values/errors';
import { isArray, tagOf } from '../../core/values/kinds';

const NONE: readonly unknown[] = [];

/** The items of a list in a row. A missing list has none. Text is no list, though it can be iterated. */
export function itemsOfList(who: string, list: unknown): readonly unknown[] {
  if (isArray(list)) return list;
  if (list == null) return NONE;
  if (tagOf(list) === 'Set') return [...(list as Set<unknown>)];
  return reject(who, 'a list (split text first, or put a single value in tuple())', list);
}
