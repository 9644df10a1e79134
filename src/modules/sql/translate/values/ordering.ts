import type { Direction } from '../../../../core/values/compare';
import type { NearOrder } from '../../dialects/Dialect';
import { joined, raw, sql, type Sql } from '../../fragment/Sql';
import type { Context } from './Context';
import { isStoredAsEpoch } from './epochs';
import { inOrder, withoutNaN } from './scalars';
import { columnOf, computed, type Scalar } from './Value';

export interface OrderTerm {
  readonly value: Scalar;
  readonly direction: Direction;
  readonly missing: 'first' | 'last';
  /** Where the value is a column, and that column's index is only close to our order. */
  readonly near?: NearOrder | undefined;
  /** The column that it sorts by, if it is no more than that. */
  readonly column?: Sql | undefined;
  /** It is a part of a table's key. */
  readonly isKey?: boolean;
}

export function nearOrderOf(value: Scalar, { dialect }: Context): NearOrder | undefined {
  const column = isStoredAsEpoch(value) ? undefined : columnOf(value);
  return column && dialect.nearOrder(column, value.kind, value.nullable);
}

export const termFor = (
  given: Scalar,
  direction: Direction,
  missing: OrderTerm['missing'],
  context: Context,
): OrderTerm => ({
  value: withoutNaN(given, context),
  direction,
  missing,
  near: nearOrderOf(given, context),
  column: columnOf(given)?.sql,
});

export const ascending = (value: Scalar): OrderTerm => ({
  value,
  direction: 'asc',
  missing: 'last',
});

export const byKey = (key: Scalar): OrderTerm => ({
  ...ascending(key),
  column: columnOf(key)?.sql,
  isKey: true,
});

/** A time is its millisecond. Its microseconds may only break a tie that no later term would. */
function sortsAsStored(value: Scalar, isLast: boolean, { dialect }: Context): boolean {
  if (value.kind !== 'timestamp') return value.kind !== 'text';
  return isStoredAsEpoch(value) || (isLast && dialect.time.sortsAsStored);
}

export const sortKeyOf = (value: Scalar, isLast: boolean, context: Context): Sql =>
  (sortsAsStored(value, isLast, context) && columnOf(value)?.sql) || inOrder(value, context);

/** True if the first term is a bare column, so that its index can be used directly. */
export const sortsByColumn = (terms: readonly OrderTerm[], context: Context): boolean =>
  sortKeyOf(terms[0]!.value, distinctTerms(terms).length === 1, context) ===
  columnOf(terms[0]!.value)?.sql;

/** A later term on the same value could break no tie. */
export const distinctTerms = (terms: readonly OrderTerm[]): OrderTerm[] =>
  terms.filter(({ value }, i) => terms.findIndex((term) => term.value.sql === value.sql) === i);

/**
 * A time sorts by its millisecond, but two keys may differ in their microseconds alone. These terms
 * come after all others, and tell such rows apart.
 */
export function microsecondTerms(terms: readonly OrderTerm[], { dialect }: Context): OrderTerm[] {
  return distinctTerms(terms).flatMap(({ value, direction }) => {
    const column = value.kind === 'timestamp' && !isStoredAsEpoch(value) && columnOf(value);
    if (!column || !terms.some((term) => term.isKey && term.value.sql === value.sql)) return [];
    const text = computed('text', dialect.time.withinMillisecond(column.sql), value.nullable);
    return { ...ascending(text), direction };
  });
}

/** With `keepsTies`, rows that tie in memory tie here too, as a rank needs them to. */
export function orderBy(given: readonly OrderTerm[], context: Context, keepsTies = false): Sql {
  const terms = distinctTerms(given);
  const finer = microsecondTerms(given, context);
  // As the last term, a bare column orders its own microseconds, and keeps its index.
  const last = terms.at(-1)!.value;
  const isCovered =
    finer.length === 1 &&
    !keepsTies &&
    last.kind === 'timestamp' &&
    sortsAsStored(last, true, context) &&
    given.some((term) => term.isKey && term.value.sql === last.sql);
  const keys = (isCovered ? terms : [...terms, ...finer]).map(
    ({ value, direction, missing }, i, { length }) => {
      // `NULLS LAST` is written only for a nullable value, since it can keep an index from being used.
      const nulls = value.nullable ? ` NULLS ${missing.toUpperCase()}` : '';
      return sql`${sortKeyOf(value, i === length - 1 && !keepsTies, context)}${raw(`${direction === 'desc' ? ' DESC' : ''}${nulls}`)}`;
    },
  );
  return sql`ORDER BY ${joined(keys)}`;
}
