import { instantiate, type NameOf } from '../../../core/compile/instantiate';
import { reject } from '../../../core/values/errors';
import { isInheritedName, readKey } from '../../../core/values/keys';
import { type Dictionary, isRecord } from '../../../core/values/kinds';
import { atRow } from '../../../core/values/rowErrors';
import { quote } from '../../../core/values/show';
import { itemsOfList, type Unnesting } from '../../../internal/steps/unnesting';
import { type Cursor, CursorReader, isItem } from '../cursors/Cursor';
import { type CopyWith, copyWith, plainRecord } from './copyWith';

const KEPT: readonly unknown[] = [undefined];

/** Holds the list of the current row. */
class OpenList {
  /** The row, and each object from there down to the one that holds the list. One that is missing ends it early. */
  holders: Dictionary[] = [];
  readonly #who: string;
  readonly #copiers: readonly CopyWith[];

  constructor(readonly unnesting: Unnesting) {
    this.#who = `unnest(${quote(unnesting.keys.join('.'))})`;
    this.#copiers = unnesting.keys.map(copyWith);
  }

  /** Moves to a row, and returns its items. */
  open(row: unknown, index: number): readonly unknown[] {
    try {
      const items = itemsOfList(this.#who, this.#listIn(row));
      return this.unnesting.keepEmpty && items.length === 0 ? KEPT : items;
    } catch (error) {
      throw atRow(error, index);
    }
  }

  rowWith(item: unknown): unknown {
    const { holders } = this;
    if (holders.length < this.#copiers.length) return { ...holders[0] };
    let value = item;
    for (let level = holders.length - 1; level >= 0; level--)
      value = this.#copiers[level]!(holders[level]!, value);
    return value;
  }

  #listIn(row: unknown): unknown {
    const { keys } = this.unnesting;
    this.holders = [plainRecord(this.#who, row)];
    let value = readKey(row, keys[0]!);
    for (let level = 1; level < keys.length && value != null; level++) {
      if (!isRecord(value))
        reject(
          this.#who,
          `an object at ${quote(keys[level - 1]!)} (unnest a list on the way first)`,
          value,
        );
      this.holders.push(plainRecord(this.#who, value));
      value = readKey(value, keys[level]!);
    }
    return value;
  }
}

/**
 * Generates the `next` of `unnest` for a top-level list, with only the keys that will be read. The
 * engine inlines it into a summary's loop, where the rows then need not be allocated at all.
 */
function projectedSource(list: OpenList, wanted: readonly string[], constant: NameOf): string {
  const [listKey] = list.unnesting.keys.map(quote);
  const others = wanted
    .map(quote)
    .filter((key) => key !== listKey)
    .map((key) => `${key}:row[${key}],`);
  const isUsual = `row?.constructor===Object&&Array.isArray(items=row[${listKey}])&&items.length`;
  return (
    `(reader)=>{let row,items=[],place=0,index=-1;return ()=>{while(place>=items.length){` +
    `row=reader.read();if(!${constant(isItem)}(row))return row;index++;place=0;` +
    `if(!(${isUsual})){items=${constant(list)}.open(row,index);row=${constant(list)}.holders[0]}}` +
    `return {${others.join('')}${listKey}:items[place++]}}}`
  );
}

export function unnest(cursor: Cursor, unnesting: Unnesting): Cursor {
  const { close } = cursor;
  const reader = new CursorReader(cursor);
  const list = new OpenList(unnesting);
  let items: readonly unknown[] = [];
  let place = 0;
  let index = 0;

  return {
    close,
    next() {
      while (place >= items.length) {
        const row = reader.read();
        if (!isItem(row)) return row;
        items = list.open(row, index++);
        place = 0;
      }
      return list.rowWith(items[place++]);
    },
    project(wanted) {
      if (unnesting.keys.length > 1 || [...unnesting.keys, ...wanted].some(isInheritedName))
        return undefined;
      const start = instantiate<(rows: typeof reader) => Cursor['next']>((constant) =>
        projectedSource(list, wanted, constant),
      );
      return start && { close, next: start(reader) };
    },
  };
}
