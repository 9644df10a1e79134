import { objectNode, propertyNode, rootNode } from '../../../core/ast/create';
import type { Node, SortKey } from '../../../core/ast/nodes';
import { operandNode } from '../../../core/builder/operands';
import type { Evaluator } from '../../../core/operators/Operator';
import { print } from '../../../core/print/print';
import { toSortKeys } from '../../../core/sort/by';
import { quote, showKey } from '../../../core/values/show';
import {
  dependsOnOrder,
  type AddedColumn,
  type Annotation,
  type OutputColumn,
} from '../../../functions/columns/annotationOf';
import type { SummaryPlan } from '../../../functions/columns/planSummary';
import type { Picking } from '../../../internal/steps/picking';
import type { Unnesting } from '../../../internal/steps/unnesting';
import { refuse, withErrorContext } from '../fragment/TranslationError';
import { scopeOf } from '../translate/scope';
import { testOf, valueOf } from '../translate/translate';
import type { Context } from '../translate/values/Context';
import { leavesOf, type Value } from '../translate/values/Value';
import { annotated } from './annotate';
import { distinctRows, firstOfEach } from './distinct';
import { nested, nestedIfGroupedOrPaged } from './nested';
import { isPaged, type Select } from './Select';
import { sortTerms } from './sortTerms';
import { summarize } from './summarize';
import { unnested } from './unnest';

export interface Step {
  /** True if its result depends on the order in which rows would come in memory. */
  readonly usesOrder?: boolean;
  /** For a step that affects how later rows are sorted: text that identifies it. */
  readonly signature?: () => string;
  /** For a summary: the columns that together tell its rows apart. */
  readonly groupKeys?: readonly string[];
  /** For a sort: the columns that it sorts by as they are. */
  readonly sortColumns?: readonly string[];
  apply(select: Select, context: Context, isOrderUsedLater: boolean): Select;
}

const printField = (field: Evaluator | undefined): string =>
  field ? print(operandNode(field)) : '';

const printKeys = (keys: readonly SortKey[]): string =>
  keys
    .map(({ by, direction, options }) => `${print(by)} ${direction} ${options.missing ?? 'last'}`)
    .join();

const printColumns = (columns: readonly AddedColumn[]): string =>
  columns
    .map(({ name, window, aggregate, field }) =>
      [
        name,
        window?.definition.name,
        aggregate?.definition.name,
        printField(field),
        ...[aggregate, window].flatMap((call) => call?.settings.map(String) ?? []),
      ].join(' '),
    )
    .join();

export const filter = (test: Node): Step => ({
  apply(given, context) {
    const select = nestedIfGroupedOrPaged(given, context);
    return { ...select, where: [...select.where, testOf(test, scopeOf(select.row, context))] };
  },
});

/** The SQL of a list is not known yet. */
const canFail = (leaf: Value): boolean =>
  'sql' in leaf ? leaf.sql.canFail : leaf.type !== 'recased' || leaf.text.sql.canFail;

export const map = (node: Node): Step => ({
  signature: () => `map(${print(node)})`,
  apply(given, context) {
    const mapped = (select: Select): Select => ({
      ...select,
      row: valueOf(node, scopeOf(select.row, context)),
    });
    const direct = given.grouping ? undefined : mapped(given);
    // A database may evaluate its select list for rows that the limit then leaves out.
    const isSafe = direct && !(isPaged(given) && leavesOf(direct.row).some(canFail));
    return isSafe ? direct : mapped(nested(given, context));
  },
});

/** `map(select(…))` or `map(omit(…))`. */
export const pick = ({ name, keys }: Picking): Step => ({
  signature: () => `map(${name}(${keys.map(quote)}))`,
  apply: (select, context) =>
    withErrorContext(`${name}()`, () => {
      const { row } = select;
      if (row.type !== 'fields' || row.presence)
        refuse('It needs rows with columns. Make them with map(record({ … })).');

      const read = (key: string): Node => propertyNode(rootNode('F'), key);
      const names =
        name === 'select' ? keys : [...row.entries.keys()].filter((key) => !keys.includes(key));
      const unknown = keys.find((key) => name === 'omit' && !row.entries.has(key));
      if (unknown !== undefined)
        refuse(`${showKey(unknown)} is not one of the columns. Check its name.`);
      return map(objectNode([...names], names.map(read))).apply(select, context, false);
    }),
});

const columnNamedBy = ({ by }: SortKey): string[] =>
  by.kind === 'property' && by.object.kind === 'root' ? [by.key] : [];

export const sort = (keys: readonly SortKey[]): Step => ({
  usesOrder: true,
  sortColumns: keys.flatMap(columnNamedBy),
  signature: () => `sort(${printKeys(keys)})`,
  apply(given, context) {
    const select = nestedIfGroupedOrPaged(given, context);
    const terms = sortTerms(keys, select.row, context);
    // A sort is stable, so the order so far breaks its ties.
    return { ...select, order: [...terms, ...select.order, ...select.ties], ties: [] };
  },
});

export const take = (count: number): Step => ({
  apply: (select) => ({ ...select, limit: Math.min(select.limit, count) }),
});

export const drop = (count: number): Step => ({
  apply: (select) => ({
    ...select,
    limit: count < select.limit ? select.limit - count : 0,
    offset: select.offset + count,
  }),
});

export const group = ({ columns, projection, plain }: SummaryPlan): Step => ({
  usesOrder: columns.some(dependsOnOrder),
  groupKeys: columns.filter(({ aggregate }) => !aggregate).map(({ name }) => name),
  signature: () =>
    `summarize(${plain ? printColumns(plain) : [printColumns(columns), print(projection!)]})`,
  apply(select, context, isOrderUsedLater) {
    const totals = summarize(select, columns, isOrderUsedLater, context);
    return projection ? map(projection).apply(totals, context, isOrderUsedLater) : totals;
  },
});

export const distinct = (key: Evaluator | undefined): Step => ({
  usesOrder: key !== undefined,
  signature: () => `distinct(${printField(key)})`,
  apply: (select, context, isOrderUsedLater) =>
    key
      ? withErrorContext('distinct()', () => firstOfEach(select, key, context))
      : distinctRows(select, isOrderUsedLater, context),
});

export function annotate(annotation: Annotation): Step {
  const order = annotation.order.length ? toSortKeys(annotation.order, 'annotate(): order') : [];
  const { totals, columns, sources } = annotation;
  const printColumn = ({ name, total }: OutputColumn): string =>
    total === undefined
      ? `${name} ${print(sources.get(name)!)}`
      : printColumns([{ ...totals[total]!, name }]);
  return {
    usesOrder: totals.some(dependsOnOrder),
    signature: () =>
      `annotate(${[columns.map(printColumn), ...annotation.by.map(printField), printKeys(order)]})`,
    apply: (select, context) =>
      withErrorContext('annotate()', () => annotated(select, annotation, order, context)),
  };
}

export const unnest = (unnesting: Unnesting): Step => ({
  signature: () => `unnest(${unnesting.keys})`,
  apply: (select, context, isOrderUsedLater) =>
    withErrorContext(`unnest(${quote(unnesting.keys.join('.'))})`, () =>
      unnested(select, unnesting, isOrderUsedLater, context),
    ),
});

/**
 * True if a summary is sorted by all its keys, so that the order of its input cannot break a tie.
 * A collation may still tie two texts, and a page's cursor has a value for that order.
 */
function isSortedWithoutTies(step: Step, next: Step | undefined, context: Context): boolean {
  if (context.isPaging || context.setup.textOrder === 'database') return false;
  return step.groupKeys?.every((key) => next?.sortColumns?.includes(key)) ?? false;
}

export function applySteps(table: Select, steps: readonly Step[], context: Context): Select {
  const lastUse = steps.map(({ usesOrder }) => usesOrder).lastIndexOf(true);
  return steps.reduce(
    // Ties that no later step will look at are not carried through subqueries.
    (select, step, i) =>
      step.apply(
        i > lastUse && !context.isPaging ? { ...select, ties: [] } : select,
        context,
        i < lastUse && !isSortedWithoutTies(step, steps[i + 1], context),
      ),
    table,
  );
}

/** Identifies the order of a chain. A `map` at the end does not affect it. */
export function signatureOf(steps: readonly Step[]): string {
  const signatures = steps.flatMap(({ signature }) => signature?.() ?? []);
  while (signatures.at(-1)?.startsWith('map(')) signatures.pop();
  return signatures.join('.');
}
