import { objectNode, propertyNode, rootNode } from '../../core/ast/create';
import type { Node } from '../../core/ast/nodes';
import { checkedField, operandNode } from '../../core/builder/operands';
import type { Evaluator } from '../../core/operators/Operator';
import { printBriefly } from '../../core/print/print';
import type { OverRows } from '../../core/types/Calculation';
import type { FieldLike, IsAny } from '../../core/types/helpers';
import { reject } from '../../core/values/errors';
import { isPlainObject } from '../../core/values/kinds';
import { showKey } from '../../core/values/show';
import type { AggregateCall } from '../../internal/definitions/AggregateDefinition';
import { isSameTree } from '../../internal/tree/rewrite';
import { aggregateCallOf } from '../aggregate';
import { type Aggregate, isAggregate } from '../aggregate/Aggregate';
import { count } from '../aggregate/count';
import { calculationOf, readsRow, replaceTotals } from '../aggregate/replaceTotals';
import { windowCallOf } from '../window';
import type { WindowFunction } from '../window/WindowFunction';

/** What `summarize` takes: keys, aggregates and calculations, by the name of their column. */
export type SummaryColumns<Row> = Record<
  string,
  | FieldLike<Row, unknown>
  | Aggregate<Row, unknown>
  | (OverRows<Row, unknown> & { readonly '~window'?: never })
>;

/** The row that `summarize` gives. The `& {}` makes editors show its fields. */
export type Summary<Given> = {
  -readonly [Name in keyof Given]: IsAny<Given[Name]> extends true
    ? Given[Name]
    : Given[Name] extends (row: never) => infer Key
      ? Awaited<Key>
      : Given[Name] extends OverRows<never, infer Value>
        ? Value
        : Given[Name] extends Aggregate<never, infer Value> | WindowFunction<never, infer Value>
          ? Value
          : never;
} & {};

/** A column that is computed from the rows: a key, unless it has an `aggregate`. */
export interface SummaryColumn {
  readonly name: string;
  /** The name of the column in error messages. */
  readonly who: string;
  readonly aggregate?: AggregateCall | undefined;
  /** The user's expression or function. `count()` has none. */
  readonly field: Evaluator | undefined;
}

/** A summary in two steps, which memory and SQL both follow. */
export interface SummaryPlan {
  /** The keys, and each distinct aggregate. */
  readonly columns: readonly SummaryColumn[];
  /** Makes the user's row from a row of `columns`. There is none if they are the same. */
  readonly projection: Node | undefined;
  /** The user's columns, unless some of them are calculations. */
  readonly plain: readonly SummaryColumn[] | undefined;
}

/** True if two columns would give the same values. */
export const isSameColumn = (a: SummaryColumn, b: SummaryColumn): boolean =>
  a.aggregate?.definition === b.aggregate?.definition &&
  String(a.aggregate?.settings) === String(b.aggregate?.settings) &&
  isSameTree(operandNode(a.field), operandNode(b.field));

function columnOf(name: string, entry: unknown): SummaryColumn {
  const who = `summarize(): ${showKey(name)}`;
  const aggregate = aggregateCallOf(entry);
  if (aggregate)
    return {
      name,
      who: `${who}: ${aggregate.definition.name}()`,
      aggregate,
      field: (entry as Aggregate).of,
    };
  if (windowCallOf(entry))
    throw new TypeError(
      `${who}: ${entry} gives a value for each row, not for a group. Use it in annotate().`,
    );
  if (typeof entry !== 'function' || entry === count) {
    reject(who, 'a key such as F.city, or an aggregate such as count() or sum(F.price)', entry);
  }
  return { name, who, field: checkedField(who, entry) };
}

export function planSummary(given: unknown): SummaryPlan {
  if (!isPlainObject(given) || isAggregate(given) || Object.keys(given).length === 0) {
    reject('summarize()', 'an object of columns, such as { city: F.city, n: count() }', given);
  }
  const entries = Object.entries(given);
  const plain = entries
    .filter(([, entry]) => !calculationOf(entry))
    .map(([name, entry]) => columnOf(name, entry));
  const columns: SummaryColumn[] = [];
  const read = ({ name }: SummaryColumn): Node => propertyNode(rootNode('F'), name);

  /** Adds a column, unless it is an aggregate that is already there, and returns the one to read. */
  function added(column: SummaryColumn): SummaryColumn {
    const same = column.aggregate && columns.find((other) => isSameColumn(column, other));
    if (!same) columns.push(column);
    return same ?? column;
  }
  const sources = new Map(plain.map((column) => [column.name, added(column)]));
  const keys = plain.filter(({ aggregate }) => !aggregate);

  function unusedName(): string {
    let name = `total${columns.length}`;
    while (Object.hasOwn(given as object, name)) name += '_';
    return name;
  }

  function project(name: string, calculation: Node): Node {
    const who = `summarize(): ${showKey(name)}`;
    return replaceTotals(
      who,
      calculation,
      ({ column }) => read(added({ ...columnOf(name, column), name: unusedName() })),
      (node, level) => {
        const key = level === 0 && keys.find(({ field }) => isSameTree(node, operandNode(field)));
        if (key) return read(key);
        // A path may go on below a key, as F.user.login does below F.user.
        const isBelowKey = (part: Node): boolean =>
          part.kind === 'property' &&
          (keys.some(({ field }) => isSameTree(part.object, operandNode(field))) ||
            isBelowKey(part.object));
        if (readsRow(node, level) && !isBelowKey(node))
          throw new TypeError(
            `${who} reads ${printBriefly(node)} outside an aggregate, and a group has many values for it. Put it in an aggregate, make it a key, or keep every row with .annotate({ value: ${printBriefly(calculation)} }).`,
          );
        return undefined;
      },
    );
  }

  const isPlain = plain.length === entries.length;
  if (isPlain && columns.length === plain.length) return { columns, projection: undefined, plain };
  const values = entries.map(([name, entry]) =>
    sources.has(name) ? read(sources.get(name)!) : project(name, calculationOf(entry)!),
  );
  return {
    columns,
    projection: objectNode(Object.keys(given), values),
    plain: isPlain ? plain : undefined,
  };
}
