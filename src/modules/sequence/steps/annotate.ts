import { toFn } from '../../../core/builder/toFn';
import { instantiate } from '../../../core/compile/instantiate';
import { literalKey } from '../../../core/compile/source';
import type { Evaluator } from '../../../core/operators/Operator';
import type { Criterion } from '../../../core/sort/Criterion';
import { writeKey } from '../../../core/values/keys';
import { valuesFor } from '../../../core/values/rowErrors';
import {
  dependsOnOrder,
  type AddedColumn,
  type Annotation,
  type OutputColumn,
} from '../../../functions/columns/annotationOf';
import { startAccumulator } from '../../../internal/definitions/AggregateDefinition';
import { accumulateInOrder, type Partitions } from '../../../internal/definitions/WindowDefinition';
import { Splitter } from '../../../internal/keys/Splitter';
import type { Cursor, Poll } from '../cursors/Cursor';
import { plainRecord } from './copyWith';
import { readColumns } from './readColumns';
import { sortPositions } from './sorting';

/** The functions that `annotate` calls on each row. */
export interface AnnotationKeys {
  readonly by: readonly Evaluator[];
  readonly order: readonly Criterion[];
  /** One for each total. */
  readonly values: readonly Evaluator[];
  /** One for each column that `isPlain`. */
  readonly plain: readonly Evaluator[];
}

/** True for a column that needs only its own row. */
export const isPlain = (column: OutputColumn): boolean =>
  column.field !== undefined && !column.usesTotals;

/** A function that copies a row and adds a column for each of `fns`, which are called with the original row. */
export function addingColumns(
  columns: readonly OutputColumn[],
  fns: readonly Evaluator[],
): Evaluator {
  const generated = instantiate<Evaluator>((constant) => {
    const added = columns.map(({ name }, k) => `${literalKey(name)}:${constant(fns[k])}(row)`);
    const record = `row?.constructor===Object?row:${constant(plainRecord)}("annotate()",row)`;
    // V8 takes six times as long to add a key if the row is the first thing that is spread.
    return `(row)=>({...{},...(${record}),${added}})`;
  });
  return (
    generated ??
    ((row) => {
      const copy = { ...plainRecord('annotate()', row) };
      columns.forEach(({ name }, k) => writeKey(copy, name, fns[k]!(row)));
      return copy;
    })
  );
}

/** Each row's group, from the values of each key. Groups are numbered as they are first seen. */
function groupsOf(
  rowCount: number,
  keys: readonly (readonly unknown[])[],
): Pick<Partitions, 'groups' | 'groupCount'> {
  const groups = new Int32Array(rowCount);
  keys.forEach((values, k) => {
    const splitter = new Splitter();
    for (let row = 0; row < rowCount; row++)
      groups[row] =
        k === 0
          ? splitter.keys.idOf(values[row], true)!
          : splitter.split(groups[row]!, values[row]);
  });
  let groupCount = 0;
  for (let row = 0; row < rowCount; row++) if (groups[row] === groupCount) groupCount++;
  return { groups, groupCount };
}

function tieTest(
  order: readonly Criterion[],
  keys: readonly (readonly unknown[])[],
): Partitions['areTied'] {
  return (a, b) => {
    for (let k = 0; k < order.length; k++)
      if (order[k]!.compare(keys[k]![a], keys[k]![b])) return false;
    return true;
  };
}

/** A new column's value for each row. `values` are those of its expression, if it has one. */
function columnValues(
  { who, window, aggregate }: AddedColumn,
  rows: Partitions,
  values: readonly unknown[] | undefined,
): ArrayLike<unknown> {
  if (window)
    return window.definition.compute(rows, { who, values, aggregate, settings: window.settings });
  const accumulators = accumulateInOrder(rows, values, () => startAccumulator(aggregate!, who));
  const results = accumulators.map((accumulator) => accumulator.result());
  return Array.from(rows.groups, (group) => results[group]);
}

export function annotate(
  cursor: Cursor,
  { totals, columns, current }: Annotation,
  { by, order, values, plain }: AnnotationKeys,
): Poll<object[]> {
  const fns = [
    ...by,
    ...order.map(({ keyOf }) => keyOf),
    ...values.filter((_, k) => totals[k]!.field),
    ...plain,
  ];
  return readColumns(cursor, fns, (rows, read) => {
    const groupKeys = read.splice(0, by.length);
    const sortKeys = read.splice(0, order.length);
    const partitions: Partitions = {
      ...groupsOf(rows.length, groupKeys),
      order: sortPositions(rows.length, totals.some(dependsOnOrder) ? order : [], sortKeys),
      areTied: tieTest(order, sortKeys),
    };
    const results = totals.map((total) =>
      columnValues(total, partitions, total.field && read.shift()),
    );

    let position = -1;
    const readers = columns.map((column): Evaluator => {
      if (!column.field || !column.usesTotals) {
        const known = column.field ? read.shift()! : results[column.total]!;
        return () => known[position];
      }
      const calculate = toFn(column.field);
      return (row) => {
        for (let k = 0; k < results.length; k++) current[k] = results[k]![position];
        return calculate(row);
      };
    });
    const addColumns = addingColumns(columns, readers);
    return valuesFor(rows, (row) => {
      position++;
      return addColumns(row) as object;
    });
  });
}
