import { createCompare, type Direction } from '../values/compare';
import { reject } from '../values/errors';
import { consume, type Cursor, END } from './Cursor';

export const fold = <Item, Total>(
  cursor: Cursor<Item>,
  step: (total: Total, item: Item) => Total,
  total: Total,
): Total =>
  consume(cursor, (reader) => {
    for (let item; (item = reader.read()) !== END;) total = step(total, item);
    return total;
  });

/** The sum and the count of the values that are not missing. */
export function tally(
  who: string,
  values: Cursor<unknown>,
): { sum: number | bigint; count: number } {
  let count = 0;
  const sum = fold<unknown, number | bigint>(
    values,
    (total, value) => {
      if (value == null) return total;
      if (typeof value !== 'number' && typeof value !== 'bigint') {
        reject(who, 'numbers (convert them with .apply(Number))', value);
      }
      if (count++ === 0) return value;
      if (typeof value !== typeof total) reject(who, 'numbers or bigints, not both', value);
      return (total as number) + (value as number);
    },
    0,
  );
  return { sum, count };
}

/** The value that sorting in this direction would put first, unless all are blank. */
export function extreme(values: Cursor<unknown>, direction: Direction): unknown {
  const compare = createCompare(direction, {});
  // Blank values sort last, so none ever displaces the initial `undefined`.
  return fold<unknown, unknown>(
    values,
    (soFar, value) => (compare(value, soFar) < 0 ? value : soFar),
    undefined,
  );
}
