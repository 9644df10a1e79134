import { nestedIfGroupedOrPaged } from '../statement/nested';
import type { Select } from '../statement/Select';
import type { Context } from '../translate/values/Context';
import {
  distinctTerms,
  microsecondTerms,
  nearOrderOf,
  type OrderTerm,
} from '../translate/values/ordering';
import type { Tuple } from '../translate/values/Value';
import { refuseDamagedCursor, type CursorValue } from './cursor';
import { markerFor } from './Marker';
import { rowsAfter, type Position } from './rowsAfter';

/** Every term is listed, since the cursor needs a value for each. */
function termsWithNoTies({ order, ties }: Select, context: Context): OrderTerm[] {
  const given = [...order, ...ties];
  const terms = distinctTerms(given).map((term, i) => ({
    ...term,
    // With no sort, the first column of the key decides which index can be used.
    near: i === 0 && term.isKey ? nearOrderOf(term.value, context) : term.near,
    isKey: false,
  }));
  return [...terms, ...microsecondTerms(given, context)];
}

export interface PageSelect {
  /** Each of its rows is a pair: the row itself, and what its markers selected. */
  readonly select: Select;
  /** The values for a cursor, from the second of such a pair. */
  cursorValuesOf(marks: readonly unknown[]): CursorValue[];
}

/** Up to `limit` rows, after the one with these values. */
export function pageSelect(
  given: Select,
  limit: number,
  after: readonly unknown[] | undefined,
  context: Context,
): PageSelect {
  const rows = nestedIfGroupedOrPaged(given, context);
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
  const cursorValuesOf = (found: readonly unknown[]): CursorValue[] =>
    found.map((mark, i) => (mark == null ? null : markers[i]!.toText(mark)));
  if (!after) return { select, cursorValuesOf };

  if (after.length !== order.length) refuseDamagedCursor();
  const positions = after.map((value, i): Position => {
    const [term, marker] = [order[i]!, markers[i]!];
    const fits =
      value === null ? term.value.nullable : typeof value === 'string' && marker.accepts(value);
    return fits ? { term, marker, value: value as CursorValue } : refuseDamagedCursor();
  });
  return { select: rowsAfter(select, positions, context), cursorValuesOf };
}
