// "After this row" is a test with an `OR` for each sort term, which cannot use an index. So it is
// split into ranges that are each one index scan, and the first rows of each are fetched. A row
// comparison would not handle mixed directions or nulls, and is not sent to a foreign server.
import { joined, junction, sql, type Sql } from '../fragment/Sql';
import { isOwnColumn, type Select } from '../statement/Select';
import { writeSelect } from '../statement/writeSelect';
import { all, any, certain, NEVER, not } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import type { OrderTerm } from '../translate/values/ordering';
import { isMissing } from '../translate/values/scalars';
import type { Condition } from '../translate/values/Value';
import type { CursorValue } from './cursor';
import type { Marker } from './Marker';

/** Where the last row stood on one term of the sort. */
export interface Position {
  readonly term: OrderTerm;
  readonly marker: Marker;
  readonly value: CursorValue;
}

interface Range {
  readonly test: Condition;
  /** The first term is missing in all its rows. */
  readonly isOfMissing?: boolean;
}

/** Without an index, each range is a full table scan, so there are only a few. */
const MOST_TERMS_CUT = 2;

/** Ranges that share no row. For the first `cuts` terms, the rows that tie get ranges of their own. */
function rangesAfter(
  [first, ...rest]: readonly Position[],
  cuts: number,
  context: Context,
): Range[] {
  if (!first) return [];
  const { term, marker, value } = first;
  const { near, direction, missing } = term;
  // Such a term's index is scanned around the position anyway, including all the rows that tie
  // there.
  const isCut = cuts > 0 && !near;
  const later = rangesAfter(rest, isCut ? cuts - 1 : 0, context).map(({ test }) => test);
  const ties = isCut ? later : [any(later)];
  const lacks = near?.isMissing ? certain(near.isMissing) : isMissing(term.value, context);
  if (value === null) {
    const ranges = ties.map((tie): Range => ({ test: all([lacks, tie]), isOfMissing: true }));
    return missing === 'first' ? [...ranges, { test: not(lacks) }] : ranges;
  }

  const side = direction === 'asc' ? '>' : '<';
  const beyond = marker.compare(side, value);
  const tests =
    isCut || !rest.length
      ? [...later.map((tie) => all([marker.compare('=', value), tie])), beyond]
      : [all([marker.compare(`${side}=`, value), any([beyond, ...later])])];
  const ranges = tests.map((test): Range => ({ test }));
  return missing === 'last' ? [...ranges, { test: lacks, isOfMissing: true }] : ranges;
}

/** The first term, such that the search of its near order starts at the position. */
function startingAt({ term, value }: Position, isFiltered: boolean): OrderTerm {
  const { near, direction } = term;
  if (!near || value === null) return term;
  const start = near.reaching?.(direction === 'asc' ? '>=' : '<=', Number(value));
  const isPlaced = start ? junction('AND', [near.isPlaced, start]) : near.isPlaced;
  // With no filter, the rows after the position lie side by side, and are cheap to look up again.
  const reusesFirstRows = near.reusesFirstRows && isFiltered;
  return { ...term, near: { ...near, isPlaced, reusesFirstRows } };
}

/** The `SELECT` with only the rows that come after these positions. It has its order and its limit already. */
export function rowsAfter(
  select: Select,
  positions: readonly Position[],
  context: Context,
): Select {
  const { table, where, order } = select;
  const leading = order.slice(0, MOST_TERMS_CUT);
  const firstForeign = leading.findIndex(({ column }) => !isOwnColumn(select, column));
  const cuts = firstForeign < 0 ? leading.length : firstForeign;
  const ranges = rangesAfter(positions, cuts, context).filter(({ test }) => test !== NEVER);
  // By a term with a near order, all its missing values would have to be sorted.
  const within = ({ test, isOfMissing }: Range): Select => ({
    ...select,
    where: [...where, test],
    order:
      isOfMissing && order[0]!.near
        ? order.slice(1)
        : [startingAt(positions[0]!, where.length > 0), ...order.slice(1)],
  });
  if (ranges.length === 1) return within(ranges[0]!);
  if (cuts === 0 || !ranges.length) return within({ test: any(ranges.map(({ test }) => test)) });

  const firstRowsIn = (range: Range): Sql =>
    sql`SELECT * FROM (${writeSelect(within(range), table!.columns, false, context)}) AS ${context.alias('range')}`;
  const from = sql`(${joined(ranges.map(firstRowsIn), ' UNION ALL ')}) AS ${table!.alias}`;
  return { ...select, from, table: undefined, where: [] };
}
