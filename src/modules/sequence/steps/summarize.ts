import { pathsIn } from '../../../core/ast/paths';
import { operandNode } from '../../../core/builder/operands';
import { instantiate, type NameOf } from '../../../core/compile/instantiate';
import type { Evaluator } from '../../../core/operators/Operator';
import { hashText } from '../../../core/values/hash';
import { writeKey } from '../../../core/values/keys';
import { atRow } from '../../../core/values/rowErrors';
import type { SummaryColumn } from '../../../functions/columns/planSummary';
import {
  type Accumulator,
  startAccumulator,
} from '../../../internal/definitions/AggregateDefinition';
import { Splitter } from '../../../internal/keys/Splitter';
import { drain } from '../cursors/consuming';
import {
  type Cursor,
  CursorReader,
  type End,
  isItem,
  type Poll,
  WAIT,
  type Wait,
} from '../cursors/Cursor';

/** For each column, its accumulator, or else its key as first seen. */
type Group = unknown[];

/** A column's function, with the column's place. */
type Placed = readonly [place: number, fn: Evaluator];

class Summary {
  readonly groups: Group[] = [];
  readonly keys: Placed[] = [];
  readonly aggregates: Placed[] = [];
  readonly splitters: Splitter[];
  /** How many rows the generated loop has added. */
  rowCount = 0;

  constructor(
    readonly columns: readonly SummaryColumn[],
    fns: readonly Evaluator[],
  ) {
    fns.forEach((fn, place) =>
      (columns[place]!.aggregate ? this.aggregates : this.keys).push([place, fn]),
    );
    this.splitters = this.keys.map(() => new Splitter());
    if (this.keys.length === 0) this.startGroup([]);
  }

  startGroup(keys: unknown[]): Group {
    const group = this.columns.map(({ aggregate, who }) =>
      aggregate ? startAccumulator(aggregate, who) : keys.shift(),
    );
    this.groups.push(group);
    return group;
  }

  add(row: unknown): void {
    const keys = this.keys.map(([, fn]) => fn(row));
    const id = this.splitters.reduce(
      (soFar, splitter, k) =>
        k === 0 ? splitter.keys.idOf(keys[k], true)! : splitter.split(soFar, keys[k]),
      0,
    );
    const group = this.groups[id] ?? this.startGroup(keys);
    for (const [place, fn] of this.aggregates) (group[place] as Accumulator).add(fn(row));
  }

  rows(): object[] {
    return this.groups.map((group) => {
      const row = {};
      this.columns.forEach(({ name, aggregate }, place) =>
        writeKey(row, name, aggregate ? (group[place] as Accumulator).result() : group[place]),
      );
      return row;
    });
  }
}

/** Generates a loop that does what `Summary.add` does. Each call in it has one target, which the engine inlines. */
function loopSource({ columns, keys, aggregates, splitters }: Summary, constant: NameOf): string {
  const names = keys.map((_, k) => `key${k}`);
  const reads = keys.map(([, fn], k) => `const ${names[k]}=${constant(fn)}(row);`);
  const id = splitters.reduce(
    (soFar, splitter, k) =>
      k === 0
        ? `${constant(splitter.keys)}.cachedId(key0)??${constant(splitter.keys)}.idOf(key0,true)`
        : `${constant(splitter)}.split(${soFar},${names[k]})`,
    '0',
  );
  // Aggregates of one expression, as in mean(F.n) and max(F.n), share its value.
  const fns = [...new Set(aggregates.map(([, fn]) => fn))];
  const adds = fns.map((shared) => {
    const users = aggregates.filter(([, fn]) => fn === shared);
    return `{const value=${constant(shared)}(row);${users.map(([place]) => `group[${place}].add(value);`).join('')}}`;
  });
  // The hash in the source makes the engine compile each summary apart, with type feedback of its own.
  const sources = [...keys, ...aggregates].map(
    ([place, fn]) =>
      `${columns[place]!.aggregate?.definition.name}${Function.prototype.toString.call(fn)}`,
  );
  return (
    `/*${hashText(sources.join())}*/(reader,summary)=>{const {groups}=summary;for(;;summary.rowCount++){` +
    `const row=reader.read();if(!${constant(isItem)}(row))return row;try{${reads.join('')}` +
    `const group=groups[${id}]??summary.startGroup([${names}]);${adds.join('')}` +
    `}catch(error){throw ${constant(atRow)}(error,summary.rowCount)}}}`
  );
}

/** The source, with only the keys that the columns read, if it offers that and none of them takes the row whole. */
export function projectedFor(columns: readonly SummaryColumn[], source: Cursor): Cursor {
  if (!source.project) return source;
  const keys = columns
    .flatMap(({ field }) => (field ? pathsIn(operandNode(field)) : []))
    .map(([key]) => key);
  return (keys.every((key) => key !== undefined) && source.project([...new Set(keys)])) || source;
}

/** One row for each group. `fns` gives each column's value. */
export function summarize(
  cursor: Cursor,
  columns: readonly SummaryColumn[],
  fns: readonly Evaluator[],
): Poll<object[]> {
  const summary = new Summary(columns, fns);
  const loop = instantiate<(reader: { read: Cursor['next'] }, summary: Summary) => End | Wait>(
    (constant) => loopSource(summary, constant),
  );
  if (!loop)
    return drain(
      cursor,
      (row) => summary.add(row),
      () => summary.rows(),
    );
  // Called from the loop itself, a step's `next` can be inlined there.
  const reader = cursor.array ? new CursorReader(cursor) : { read: cursor.next };
  return () => (loop(reader, summary) === WAIT ? WAIT : summary.rows());
}
