import type { Evaluator } from '../../../core/operators/Operator';
import type { SummaryColumn } from '../../../functions/columns/planSummary';
import type { ScalarType } from '../../../internal/shapes/DataType';
import type { Over } from '../dialects/Dialect';
import { sql, type Sql } from '../fragment/Sql';
import { withErrorContext } from '../fragment/TranslationError';
import { extreme, IN_SUMMARY } from '../translate/functions/aggregates';
import { aggregateSql } from '../translate/functions/tables';
import { scopeOf } from '../translate/scope';
import { inputOf } from '../translate/translate';
import type { Context } from '../translate/values/Context';
import {
  ascending,
  distinctTerms,
  microsecondTerms,
  type OrderTerm,
} from '../translate/values/ordering';
import {
  columnOf,
  computed,
  leavesOf,
  mapLeaves,
  type Scalar,
  type Value,
} from '../translate/values/Value';
import { groupKeyOf } from './groupKeyOf';
import { loneExtreme } from './loneExtreme';
import { nested, nestedIfGroupedOrPaged } from './nested';
import { placeOf } from './places';
import { selectFrom, type Select } from './Select';
import { withFirstOfGroup } from './withFirstOfGroup';

/** The sort term for the position of a group's first row. */
function firstSeen({ value, direction, missing }: OrderTerm, context: Context): OrderTerm {
  const first = extreme(direction === 'asc' ? 'min' : 'max', value, context);
  return { value: { ...first, nullable: false }, direction, missing };
}

/**
 * Groups whose first rows differ only in microseconds would tie. They are then ordered by their own
 * keys, with or without `page`.
 */
const hasTimeKey = ({ order, ties }: Select, context: Context): boolean =>
  microsecondTerms([...order, ...ties], context).length > 0;

const WHOLE_KINDS: readonly ScalarType[] = ['int', 'bigint', 'timestamp'];

/**
 * The sort terms of a group's first row, from one aggregate. Unlike a window function, that needs
 * no sort of all the rows. It works for columns of whole numbers and times that are never missing.
 */
function firstSeenInOnePass(
  terms: readonly OrderTerm[],
  { dialect }: Context,
): OrderTerm[] | undefined {
  const { leastTuple } = dialect.number;
  const fits = ({ value }: OrderTerm): boolean =>
    WHOLE_KINDS.includes(value.kind) && !value.nullable && columnOf(value) !== undefined;
  if (!leastTuple || !terms.every(fits)) return undefined;

  const least = leastTuple(
    terms.map(({ value, direction }) => ({ sql: value.sql, isDescending: direction === 'desc' })),
  );
  return terms.map(({ value: { kind }, direction, missing }, i) => ({
    value: computed(kind, kind === 'int' ? dialect.toInteger(least[i]!) : least[i]!, false),
    direction,
    missing,
  }));
}

/** The rows to group, and the terms that put their groups in first-seen order. */
function inFirstSeenOrder(
  select: Select,
  keys: readonly Evaluator[],
  context: Context,
): [rows: Select, places: OrderTerm[]] {
  const termsOf = ({ order, ties }: Select): OrderTerm[] => distinctTerms([...order, ...ties]);
  const terms = termsOf(select);
  if (terms.length === 0 || (terms.length === 1 && !terms[0]!.value.nullable))
    return [select, terms.map((term) => firstSeen(term, context))];
  const inOnePass = firstSeenInOnePass(terms, context);
  if (inOnePass) return [select, inOnePass];
  if (!context.isPaging && !hasTimeKey(select, context)) {
    const numbered = nested({ ...select, order: [], ties: [placeOf(select, context)] }, context);
    return [numbered, [firstSeen(numbered.ties[0]!, context)]];
  }
  // An insert would change the rows' numbers, so a cursor needs the first row's own values.
  const [rows, isFirst] = withFirstOfGroup(select, keys, context);
  const ofFirst: Over = (call) => sql`${call} FILTER (WHERE ${isFirst.sql})`;
  const places = termsOf(rows).map(({ value, direction, missing }) => ({
    value: extreme('min', value, context, ofFirst),
    direction,
    missing,
  }));
  return [rows, places];
}

/** Groups come in first-seen order if the rows were sorted. `isOrderUsedLater`: that order also breaks later ties. */
export function summarize(
  given: Select,
  columns: readonly SummaryColumn[],
  isOrderUsedLater: boolean,
  context: Context,
): Select {
  const keyColumns = columns.filter(({ aggregate }) => !aggregate);
  const isKeyed = keyColumns.length > 0;
  const isSorted = given.order.length > 0;
  const keepsOrder = isKeyed && (isSorted || isOrderUsedLater);
  const rows = nestedIfGroupedOrPaged(given, context);
  const lone = loneExtreme(rows, columns, context);
  if (lone) return lone;
  const keyFields = keyColumns.map(({ field }) => field!);
  const [source, seen] = keepsOrder ? inFirstSeenOrder(rows, keyFields, context) : [rows, []];
  const order = [...source.order, ...source.ties];
  const scope = scopeOf(source.row, context);
  const keys = new Set<Sql>();

  function keyFor(leaf: Value): Scalar {
    const [selected, grouped] = groupKeyOf(leaf, context);
    keys.add(grouped);
    return selected;
  }

  function valueFor(column: SummaryColumn): Value {
    const { name, aggregate } = column;
    const value = inputOf(column, scope);
    if (aggregate)
      return aggregateSql(aggregate, value, { context, order, name, over: IN_SUMMARY });
    return mapLeaves(value, keyFor, undefined);
  }
  const entries = new Map(
    columns.map((column) => [column.name, withErrorContext(column.who, () => valueFor(column))]),
  );

  // With no key declared, the groups' own keys at least keep pages apart.
  const needsOwnOrder =
    context.isPaging || (keepsOrder && (!seen.length || hasTimeKey(rows, context)));
  const ownOrder = (needsOwnOrder ? keyColumns : [])
    .flatMap(({ name }) => leavesOf(entries.get(name)!))
    .map((key) => ascending(key as Scalar));
  const places = keys.size ? [...seen, ...ownOrder] : [];
  const select = selectFrom(
    source,
    { type: 'fields', entries },
    isSorted ? places : [],
    isSorted ? [] : places,
  );
  return { ...select, where: source.where, grouping: { keys: [...keys], isKeyed } };
}
