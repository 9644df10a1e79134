import { pathsIn } from '../../../core/ast/paths';
import { operandNode } from '../../../core/builder/operands';
import { instantiate, type NameOf } from '../../../core/compile/instantiate';
import type { Evaluator } from '../../../core/operators/Operator';
import { hashText } from '../../../core/values/hash';
import { atRow } from '../../../core/values/rowErrors';
import type { SummaryColumn } from '../../../functions/columns/planSummary';
import { drain } from '../cursors/consuming';
import { END, isItem, WAIT, type Cursor, type End, type Poll, type Wait } from '../cursors/Cursor';
import { Summary, type Placed } from './Summary';

/** What the loop returns once it has met a value that the inline accumulators do not take. */
const LEFT_STATE = null;

type Loop = (
  rows: readonly unknown[] | { read: Cursor['next'] },
  summary: Summary,
) => End | Wait | typeof LEFT_STATE;

/** The statements that add a row's values to the shared state. `names` has the variable of each aggregate's value. */
function inlineAdditions(
  summary: Summary,
  id: string,
  keys: string,
  names: readonly string[],
): string {
  const { aggregates, columns, initial, offsets } = summary;
  const isTest = (place: number): boolean => columns[place]!.aggregate!.definition.input === 'test';
  const isUnusual = aggregates.map(([place], k) =>
    isTest(place)
      ? `typeof ${names[k]}=="function"`
      : `typeof ${names[k]}!="number"&&${names[k]}!=null`,
  );
  const additions = aggregates.map(([place], k) => {
    const inline = summary.inlineAt(place)!;
    const slots = inline.initial.map((_, i) => `state[at+${offsets[place]! + i}]`);
    return `${isTest(place) ? '' : `if(typeof ${names[k]}=="number")`}{${inline.add(names[k]!, slots)}}`;
  });
  return (
    `if(${[...new Set(isUnusual)].join('||') || false}){summary.add(${keys},[${names}]);summary.rowCount=count+1;return ${LEFT_STATE}}` +
    `const id=${id},at=id*${initial.length};if(id===groups.length){summary.startGroup(${keys});state=summary.state}${additions.join('')}`
  );
}

/** Generates a loop that does what `Summary.add` does. Each call in it has one target, which the engine inlines. */
function loopSource(summary: Summary, isArray: boolean, constant: NameOf): string {
  const { columns, keys, aggregates, splitters } = summary;
  // Aggregates of one expression, as in mean(F.n) and max(F.n), share its value.
  const fns = [...new Set(aggregates.map(([, fn]) => fn))];
  const names = aggregates.map(([, fn]) => `value${fns.indexOf(fn)}`);
  const reads = [
    ...keys.map(([, fn], k) => `const key${k}=${constant(fn)}(row);`),
    ...fns.map((fn, k) => `const value${k}=${constant(fn)}(row);`),
  ];
  const keyList = `[${keys.map((_, k) => `key${k}`)}]`;
  const id = splitters.reduce(
    (soFar, splitter, k) =>
      k === 0
        ? `${constant(splitter.keys)}.cachedId(key0)??${constant(splitter.keys)}.idOf(key0,true)`
        : `${constant(splitter)}.split(${soFar},key${k})`,
    '0',
  );
  const additions = summary.state
    ? inlineAdditions(summary, id, keyList, names)
    : `const group=groups[${id}]??summary.startGroup(${keyList});` +
      aggregates.map(([place], k) => `group[${place}].add(${names[k]});`).join('');
  // The hash in the source makes the engine compile each summary apart, with type feedback of its own.
  const sources = [...keys, ...aggregates].map(
    ([place, fn]) =>
      `${columns[place]!.aggregate?.definition.name}${Function.prototype.toString.call(fn)}`,
  );
  const read = isArray
    ? `if(count>=rows.length)return ${constant(END)};const row=rows[count];`
    : `const row=rows.read();if(!${constant(isItem)}(row)){summary.rowCount=count;return row}`;
  return (
    `/*${hashText(sources.join())}*/(rows,summary)=>{const {groups}=summary;let {state}=summary;for(let count=summary.rowCount;;count++){${read}` +
    `try{${reads.join('')}${additions}}catch(error){throw ${constant(atRow)}(error,count)}}}`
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
  const generateLoop = (): Loop | undefined =>
    instantiate<Loop>((constant) => loopSource(summary, cursor.array !== undefined, constant));
  let loop = generateLoop();
  const valuesOf = (placed: readonly Placed[], row: unknown): unknown[] =>
    placed.map(([, fn]) => fn(row));
  if (!loop)
    return drain(
      cursor,
      (row) => summary.add(valuesOf(summary.keys, row), valuesOf(summary.aggregates, row)),
      () => summary.rows(),
    );
  // Called from the loop itself, a step's `next` can be inlined there.
  const reader = cursor.array ?? { read: cursor.next };
  return () => {
    let outcome = loop!(reader, summary);
    if (outcome === LEFT_STATE) outcome = (loop = generateLoop()!)(reader, summary);
    return outcome === WAIT ? WAIT : summary.rows();
  };
}
