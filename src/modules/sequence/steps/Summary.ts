import { instantiate } from '../../../core/compile/instantiate';
import { literalKey } from '../../../core/compile/source';
import type { Evaluator } from '../../../core/operators/Operator';
import { writeKey } from '../../../core/values/keys';
import type { SummaryColumn } from '../../../functions/columns/planSummary';
import {
  startAccumulator,
  type Accumulator,
  type InlineAccumulator,
} from '../../../internal/definitions/AggregateDefinition';
import { Splitter } from '../../../internal/keys/Splitter';

/** For each column, its accumulator, or else its key as first seen. */
export type Group = unknown[];

/** A column's function, with the column's place. */
export type Placed = readonly [place: number, fn: Evaluator];

/** The groups of a `summarize`, while its rows are being added. */
export class Summary {
  readonly groups: Group[] = [];
  readonly keys: Placed[] = [];
  readonly aggregates: Placed[] = [];
  readonly splitters: Splitter[];
  /** How many rows the generated loop has added. */
  rowCount = 0;

  /** While all values are plain numbers, this holds every group's totals, and the groups have no accumulators. */
  state: Float64Array | undefined;
  /** A new group's part of `state`, and where each column starts within that. */
  readonly initial: number[] = [];
  readonly offsets: number[] = [];

  constructor(
    readonly columns: readonly SummaryColumn[],
    fns: readonly Evaluator[],
  ) {
    fns.forEach((fn, place) =>
      (columns[place]!.aggregate ? this.aggregates : this.keys).push([place, fn]),
    );
    this.splitters = this.keys.map(() => new Splitter());
    if (this.aggregates.every(([place]) => this.inlineAt(place))) this.state = new Float64Array(0);
    for (const [place] of this.state ? this.aggregates : []) {
      this.offsets[place] = this.initial.length;
      this.initial.push(...this.inlineAt(place)!.initial);
    }
    if (this.keys.length === 0) this.startGroup([]);
  }

  inlineAt(place: number): InlineAccumulator | undefined {
    return this.columns[place]!.aggregate!.definition.inline;
  }

  startGroup(keys: readonly unknown[]): Group {
    const { columns, initial, state } = this;
    const group = new Array<unknown>(columns.length);
    for (let place = 0, k = 0; place < columns.length; place++) {
      const { aggregate, who } = columns[place]!;
      if (!aggregate) group[place] = keys[k++];
      else if (!state) group[place] = startAccumulator(aggregate, who);
    }
    const end = this.groups.push(group) * initial.length;
    if (state && end > state.length) (this.state = new Float64Array(4 * end)).set(state);
    if (state)
      for (let i = 0; i < initial.length; i++) this.state![end - initial.length + i] = initial[i]!;
    return group;
  }

  /** Gives each group its accumulators, which take any value. */
  leaveState(): void {
    const { state, groups, initial } = this;
    this.state = undefined;
    for (const [place] of state ? this.aggregates : []) {
      const [{ resume }, { who }, offset] = [
        this.inlineAt(place)!,
        this.columns[place]!,
        this.offsets[place]!,
      ];
      for (let id = 0; id < groups.length; id++)
        groups[id]![place] = resume(who, state!, id * initial.length + offset);
    }
  }

  /** `values` has one for each aggregate. */
  add(keys: readonly unknown[], values: readonly unknown[]): void {
    if (this.state) this.leaveState();
    const id = this.splitters.reduce(
      (soFar, splitter, k) =>
        k === 0 ? splitter.keys.idOf(keys[k], true)! : splitter.split(soFar, keys[k]),
      0,
    );
    const group = this.groups[id] ?? this.startGroup(keys);
    this.aggregates.forEach(([place], k) => (group[place] as Accumulator).add(values[k]));
  }

  rows(): object[] {
    this.leaveState();
    const { columns } = this;
    const generated = instantiate<(group: Group) => object>(
      () =>
        `(group)=>({${columns.map(({ name, aggregate }, place) => `${literalKey(name)}:group[${place}]${aggregate ? '.result()' : ''}`)}})`,
    );
    return this.groups.map(
      generated ??
        ((group) => {
          const row = {};
          columns.forEach(({ name, aggregate }, place) =>
            writeKey(row, name, aggregate ? (group[place] as Accumulator).result() : group[place]),
          );
          return row;
        }),
    );
  }
}
