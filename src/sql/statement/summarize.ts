import type { SummaryColumn } from '../../aggregates/columnsOf';
import { operandNode } from '../../builder/operands';
import type { Sql } from '../source/Sql';
import { speakingOf } from '../source/TranslationError';
import { AGGREGATES, countWhere, extreme, IN_SUMMARY } from '../translate/aggregates';
import { ALWAYS } from '../translate/conditions';
import type { Context } from '../translate/Context';
import { ascending, distinctTerms, type OrderTerm } from '../translate/ordering';
import { comparable } from '../translate/scalars';
import { scopeOf, testOf, valueOf } from '../translate/translate';
import { leavesOf, mapLeaves, type Scalar, type Value } from '../translate/Value';
import { groupKeyOf } from './groupKeyOf';
import { loneExtreme } from './loneExtreme';
import { nested, settled } from './nested';
import { placeOf } from './places';
import { type Select, selectFrom } from './Select';

/** Numbers the rows if need be, so that one term that is never `NULL` gives their whole order. */
function ranked(select: Select, context: Context): Select {
  const terms = distinctTerms([...select.order, ...select.ties]);
  if (terms.length === 0 || (terms.length === 1 && !terms[0]!.value.nullable)) return select;
  return nested({ ...select, order: [], ties: [placeOf(select, context)] }, context);
}

/** Where a group's first row stands. */
function firstSeen({ value, direction, missing }: OrderTerm, context: Context): OrderTerm {
  const first = extreme(direction === 'asc' ? 'min' : 'max', value, context);
  return { value: { ...first, nullable: false }, direction, missing };
}

/** Groups come in first-seen order if the rows were sorted. `isOrderUsedLater`: that order also breaks later ties. */
export function summarize(
  given: Select,
  columns: readonly SummaryColumn[],
  isOrderUsedLater: boolean,
  context: Context,
): Select {
  const isKeyed = columns.some(({ aggregate }) => !aggregate);
  const isSorted = given.order.length > 0;
  const keepsOrder = isKeyed && (isSorted || isOrderUsedLater);
  const rows = settled(given, context);
  const lone = loneExtreme(rows, columns, context);
  if (lone) return lone;
  const source = keepsOrder ? ranked(rows, context) : rows;
  const order = [...source.order, ...source.ties];
  const scope = scopeOf(source.row, context);
  const keys = new Set<Sql>();

  function keyFor(leaf: Value): Scalar {
    const [selected, grouped] = groupKeyOf(leaf, context);
    keys.add(grouped);
    return selected;
  }

  function valueFor({ name, aggregate, field }: SummaryColumn): Value {
    const node = field && operandNode(field);
    if (!node || aggregate === 'count') return countWhere(node ? testOf(node, scope) : ALWAYS);
    const value = valueOf(node, scope);
    if (aggregate)
      return AGGREGATES[aggregate](comparable(value, context), {
        context,
        order,
        name,
        over: IN_SUMMARY,
      });
    return mapLeaves(value, keyFor, undefined);
  }
  const entries = new Map(
    columns.map((column) => [column.name, speakingOf(column.who, () => valueFor(column))]),
  );

  // With no key declared, the groups' own keys at least keep pages apart.
  const byKeys = (): OrderTerm[] =>
    columns
      .flatMap(({ name, aggregate }) => (aggregate ? [] : leavesOf(entries.get(name)!)))
      .map((key) => ascending(key as Scalar));
  const places =
    !keepsOrder || !keys.size ? [] : order.length ? [firstSeen(order[0]!, context)] : byKeys();
  const select = selectFrom(
    source,
    { type: 'fields', entries },
    isSorted ? places : [],
    isSorted ? [] : places,
  );
  return { ...select, where: source.where, grouping: { keys: [...keys], isKeyed } };
}
