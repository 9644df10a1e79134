import { type AddedColumn, dependsOnOrder } from '../aggregates/annotationOf';
import { instantiate } from '../compile/instantiate';
import { literalKey } from '../compile/source';
import type { Evaluator } from '../operators/Operator';
import type { Criterion } from '../sort/Criterion';
import { writeKey } from '../values/keys';
import type { Dictionary } from '../values/kinds';
import { drain } from './consuming';
import { plainRecord } from './copyWith';
import type { Cursor, Poll } from './Cursor';
import { sortPositions } from './sorting';
import { groupNumber, Splitter } from './Splitter';
import { type Arrangement, windowOf } from './windows';

/** The functions that `annotate` calls on each row. */
export interface AnnotationKeys {
  readonly by: readonly Evaluator[];
  readonly order: readonly Criterion[];
  /** One for each column. */
  readonly values: readonly Evaluator[];
}

type Extend = (row: Dictionary, position: number) => Dictionary;

function extending(
  columns: readonly AddedColumn[],
  results: readonly ArrayLike<unknown>[],
): Extend {
  const generated = instantiate<Extend>((constant) => {
    const added = columns.map(
      ({ name }, k) => `${literalKey(name)}:${constant(results[k])}[position]`,
    );
    return `(row,position)=>({...row,${added}})`;
  });
  return (
    generated ??
    ((row, position) => {
      const copy = { ...row };
      columns.forEach(({ name }, k) => writeKey(copy, name, results[k]![position]));
      return copy;
    })
  );
}

/** Holds the rows, and all that is read from them: an async key is at hand only as its row comes. */
export function annotate(
  cursor: Cursor,
  columns: readonly AddedColumn[],
  { by, order, values }: AnnotationKeys,
): Poll<object[]> {
  const splitters = by.map(() => new Splitter());
  const rows: Dictionary[] = [];
  const groups: number[] = [];
  let groupCount = 0;
  const fns = [...order.map(({ keyOf }) => keyOf), ...values];
  const read = fns.map((): unknown[] => []);

  function add(row: unknown): void {
    rows.push(plainRecord('annotate()', row));
    const group = groupNumber(
      splitters,
      by.map((keyOf) => keyOf(row)),
    );
    groups.push(group);
    if (group === groupCount) groupCount++;
    for (let k = 0; k < fns.length; k++) read[k]!.push(fns[k]!(row));
  }

  function areTied(a: number, b: number): boolean {
    for (let k = 0; k < order.length; k++)
      if (order[k]!.compare(read[k]![a], read[k]![b])) return false;
    return true;
  }

  function annotated(): object[] {
    const sorted = sortPositions(rows.length, columns.some(dependsOnOrder) ? order : [], read);
    const arrangement: Arrangement = { groups, groupCount, order: sorted, areTied };
    const results = columns.map((column, k) =>
      windowOf(column)(arrangement, read[order.length + k]!, column),
    );
    return rows.map(extending(columns, results));
  }
  return drain(cursor, add, annotated);
}
