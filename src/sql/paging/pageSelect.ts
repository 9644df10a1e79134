import { isDate } from '../../values/kinds';
import { settled } from '../statement/nested';
import type { Select } from '../statement/Select';
import type { Context } from '../translate/Context';
import { distinctTerms, microsecondTerms, type OrderTerm } from '../translate/ordering';
import { type Tuple } from '../translate/Value';
import { type CursorValue, refuseDamagedCursor } from './cursor';
import { markerFor } from './Marker';
import { type Position, rowsAfter } from './rowsAfter';

/** Every term is spelled out, since the cursor needs a value for each. */
function termsWithNoTies({ order, ties }: Select, context: Context): OrderTerm[] {
  const given = [...order, ...ties];
  const terms = distinctTerms(given).map((term) => ({ ...term, isKey: false }));
  return [...terms, ...microsecondTerms(given, context)];
}

/** What a marker selected, as it goes into a cursor. */
export const cursorValueOf = (read: unknown): CursorValue =>
  read == null ? null : String(isDate(read) ? +read : read);

/** Up to `limit` rows, after the one with these values. Each is a pair: the row, and its own values for a cursor. */
export function pageSelect(
  given: Select,
  limit: number,
  after: readonly unknown[] | undefined,
  context: Context,
): Select {
  const rows = settled(given, context);
  const order = termsWithNoTies(rows, context);
  const markers = order.map((term) => markerFor(term, context));
  const marks: Tuple = { type: 'tuple', items: markers.map(({ selected }) => selected) };
  const select: Select = {
    ...rows,
    row: { type: 'tuple', items: [rows.row, marks] },
    order,
    ties: [],
    limit,
  };
  if (!after) return select;

  if (after.length !== order.length) refuseDamagedCursor();
  const positions = after.map((value, i): Position => {
    const [term, marker] = [order[i]!, markers[i]!];
    const fits =
      value === null ? term.value.nullable : typeof value === 'string' && marker.accepts(value);
    return fits ? { term, marker, value: value as CursorValue } : refuseDamagedCursor();
  });
  return rowsAfter(select, positions, context);
}
