import type { Unnesting } from '../builder/unnesting';
import { reject } from '../values/errors';
import { itemsOfList } from '../values/itemsOfList';
import { readKey } from '../values/keys';
import { type Dictionary, isRecord } from '../values/kinds';
import { numbered } from '../values/rowErrors';
import { quote } from '../values/show';
import { copyWith, plainRecord } from './copyWith';
import { type Cursor, CursorReader, isItem } from './Cursor';

const KEPT: readonly unknown[] = [undefined];

export function unnest(cursor: Cursor, { keys, keepEmpty }: Unnesting): Cursor {
  const who = `unnest(${quote(keys.join('.'))})`;
  const reader = new CursorReader(cursor);
  const copiers = keys.map(copyWith);
  /** The current row, and each object from there down to the one that holds the list. */
  const holders: Dictionary[] = [];
  let depth = 0;
  let items: readonly unknown[] = [];
  let place = 0;

  const itemsIn = numbered((row: unknown): readonly unknown[] => {
    let value = row;
    for (depth = 0; depth < keys.length && (depth === 0 || value != null); depth++) {
      if (depth > 0 && !isRecord(value))
        reject(
          who,
          `an object at ${quote(keys[depth - 1]!)} (unnest a list on the way first)`,
          value,
        );
      holders[depth] = plainRecord(who, value);
      value = readKey(value, keys[depth]!);
    }
    const found = itemsOfList(who, value);
    return keepEmpty && found.length === 0 ? KEPT : found;
  });

  function rowWith(item: unknown): Dictionary {
    // An object on the way is missing, so there is no place for an item.
    if (depth < keys.length) return { ...holders[0] };
    let value = item;
    for (let level = depth - 1; level >= 0; level--)
      value = copiers[level]!(holders[level]!, value);
    return value as Dictionary;
  }

  return {
    close: cursor.close,
    next() {
      while (place >= items.length) {
        const row = reader.read();
        if (!isItem(row)) return row;
        items = itemsIn(row);
        place = 0;
      }
      return rowWith(items[place++]);
    },
  };
}
