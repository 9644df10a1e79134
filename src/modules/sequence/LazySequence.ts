import { keyFunction, rowFunction } from '../../core/builder/convert';
import { createExpression } from '../../core/builder/Expression';
import { F } from '../../core/builder/roots';
import { isSField } from '../../core/builder/toFn';
import type { Evaluator } from '../../core/operators/Operator';
import { toCriteria, type Criterion } from '../../core/sort/Criterion';
import { checkNoExtra } from '../../core/values/arguments';
import { checkOptions, reject } from '../../core/values/errors';
import { isObject, isPlainObject, type Dictionary } from '../../core/values/kinds';
import { numbered } from '../../core/values/rowErrors';
import { isAggregate } from '../../functions/aggregate/Aggregate';
import { MAX } from '../../functions/aggregate/max';
import { MEAN } from '../../functions/aggregate/mean';
import { MIN } from '../../functions/aggregate/min';
import { SUM } from '../../functions/aggregate/sum';
import { annotationOf, type AnnotateOptions } from '../../functions/columns/annotationOf';
import { planSummary, type SummaryColumn } from '../../functions/columns/planSummary';
import type { AggregateDefinition } from '../../internal/definitions/AggregateDefinition';
import {
  checkCount,
  FIRST_OF_SOME,
  SEVERAL_KEYS,
  SEVERAL_TESTS,
} from '../../internal/steps/checks';
import { wholeNumberFrom } from '../../internal/steps/optionRules';
import { unnestingOf, type UnnestOptions } from '../../internal/steps/unnesting';
import { accumulate, drain, thenClose, toArray } from './cursors/consuming';
import { END, openArray, type Cursor, type Opener, type Poll } from './cursors/Cursor';
import { cached, derivedFrom, type SequenceSource } from './cursors/SequenceSource';
import { flatMapStep, SOURCE, toSequenceSource } from './cursors/sources';
import * as streaming from './cursors/streaming';
import type { Timing } from './cursors/Timing';
import type { JoinOptions } from './joinKeys';
import { addingColumns, annotate, isPlain } from './steps/annotate';
import { copyWith, plainRecord } from './steps/copyWith';
import { fillGaps, fillingOf, type GapOptions } from './steps/fillGaps';
import * as keyed from './steps/keyed';
import { readColumns } from './steps/readColumns';
import { sort } from './steps/sorting';
import { projectedFor, summarize } from './steps/summarize';
import { unnest } from './steps/unnest';

/** Marks a sequence as `'sync'` or `'async'`. It is registered, so that `instanceof` works across the two builds. */
export const SEQUENCE_KIND = Symbol.for('anyfield.sequence');

export const isSequenceOfKind = (kind: 'sync' | 'async', value: unknown): boolean =>
  isObject(value) && value[SEQUENCE_KIND] === kind;

export interface MapOptions {
  /** How many calls may run at once. Default 1. */
  readonly concurrency?: number | undefined;
}

export function checkMapOptions(options: MapOptions = {}, extra: readonly unknown[]): void {
  checkOptions('map()', options, { concurrency: wholeNumberFrom(1) });
  checkNoExtra('map()', extra);
}

const itself: Evaluator = (item) => item;
const always: Evaluator = () => true;

/**
 * Checks arguments and connects steps, for both sync and async sequences. The methods are
 * documented in `Sequence.ts`.
 */
export abstract class LazySequence {
  readonly [SOURCE]: SequenceSource;
  readonly #timing: Timing;

  constructor(rowSource: SequenceSource, timing: Timing) {
    this[SOURCE] = rowSource;
    this.#timing = timing;
  }

  #over(rowSource: SequenceSource): this {
    return new (this.constructor as new (rowSource: SequenceSource) => this)(rowSource);
  }

  #through(
    step: (items: Cursor, ...others: Opener[]) => Cursor,
    others: SequenceSource[] = [],
  ): this {
    return this.#over(
      derivedFrom([this[SOURCE], ...others], (open, ...rest) => step(open(), ...rest)),
    );
  }

  #calling(fn: Evaluator, step: (items: Cursor, fn: Evaluator) => Cursor): this {
    return this.#through((items) => step(...this.#attach(items, fn)));
  }

  /** As `Timing.attach`, for a step that does not count its items itself. */
  #attach(source: Cursor, fn: Evaluator): [Cursor, Evaluator] {
    const [items, ready] = this.#timing.attach(source, fn);
    return [items, numbered(ready)];
  }

  #afterAll(fn: Evaluator, compute: (items: Cursor, fn: Evaluator) => Poll<unknown[]>): this {
    return this.#calling(fn, (items, ready) =>
      streaming.deferred(items, () => compute(items, ready)),
    );
  }

  /** Gives the items with several callbacks attached, and those callbacks. */
  #attachAll(items: Cursor, fns: readonly Evaluator[]): [Cursor, Evaluator[]] {
    const attached = fns.map((fn) => {
      const [cursor, ready] = this.#timing.attach(items, fn);
      items = cursor;
      return ready;
    });
    return [items, attached];
  }

  #attachCriteria(source: Cursor, criteria: readonly Criterion[]): [Cursor, Criterion[]] {
    const [items, ready] = this.#attachAll(
      source,
      criteria.map(({ keyOf }) => keyOf),
    );
    return [items, criteria.map((criterion, k) => ({ ...criterion, keyOf: ready[k]! }))];
  }

  /** `prepare` checks the arguments. It is part of the run, so that an async sequence rejects and never throws. */
  #consume(prepare: () => (items: Cursor) => Poll<unknown>): unknown {
    const start = (): Poll<unknown> => {
      const use = prepare();
      const items = this[SOURCE].open();
      return thenClose(items, use(items));
    };
    let poll: Poll<unknown> | undefined;
    return this.#timing.run(() => (poll ??= start())());
  }

  #aggregate(definition: AggregateDefinition, [key, ...extra]: unknown[]): unknown {
    const who = `${definition.name}()`;
    const accumulator = definition.start(who);
    return this.#consume(() => {
      checkNoExtra(who, extra);
      const keyOf = this.#optionalKey(who, key);
      return (items) => accumulate(streaming.map(...this.#attach(items, keyOf)), accumulator);
    });
  }

  #key(who: string, key: unknown): Evaluator {
    return this.#timing.rejectPromises(who, key, keyFunction(who, key));
  }

  #optionalKey(who: string, key: unknown): Evaluator {
    return key === undefined ? itself : this.#key(who, key);
  }

  #criteria(who: string, keys: readonly unknown[]): Criterion[] {
    return keys.flatMap((key) =>
      toCriteria(who, [key]).map((each) => ({
        ...each,
        keyOf: this.#timing.rejectPromises(who, key, each.keyOf),
      })),
    );
  }

  #columnKeys(columns: readonly SummaryColumn[]): Evaluator[] {
    return columns.map(({ who, field, aggregate }) => {
      if (!field) return always;
      // A test's accumulator checks the result itself, and `list` only passes values on.
      const isChecked =
        aggregate?.definition.input !== 'test' && aggregate?.definition.input !== 'any';
      return isChecked
        ? this.#key(who, field)
        : this.#timing.rejectPromises(who, field, rowFunction(who, field));
    });
  }

  /** With several keys, the function gives their tuple. An async sequence awaits each of them. */
  #keyed(
    who: string,
    keys: readonly unknown[],
    step: (items: Cursor, keyOf: Evaluator) => Cursor,
  ): this {
    if (keys.slice(1).every((key) => key === undefined))
      return this.#calling(this.#optionalKey(who, keys[0]), step);
    const fns = keys.map((key) => this.#key(who, key));
    return this.#through((source) => {
      const [items, ready] = this.#attachAll(source, fns);
      return step(
        items,
        numbered((item) => ready.map((keyOf) => keyOf(item))),
      );
    });
  }

  #join(who: string, [other, key, ...rest]: unknown[], unmatched: undefined[]): this {
    const [otherKey = key, options, ...extra] =
      isPlainObject(rest[0]) && !isAggregate(rest[0]) ? [key, ...rest] : rest;
    if (!isPlainObject(options)) checkNoExtra(who, [options], SEVERAL_KEYS);
    else checkOptions(who, options, { as: ['a name', (name) => typeof name === 'string'] });
    const name = (options as Partial<JoinOptions<string>> | undefined)?.as;
    checkNoExtra(who, extra);
    const right = toSequenceSource(this.#timing, who, other);
    const keyOf = this.#key(who, key);
    const rightKeyOf = this.#key(who, otherKey);
    const pairs = this.#through(
      (items, openRight) =>
        keyed.join(
          ...this.#attach(items, keyOf),
          () => this.#attach(openRight(), rightKeyOf),
          unmatched,
        ),
      [right],
    );
    if (name === undefined) return pairs;
    const withMatch = copyWith(name);
    return pairs.#through((items) =>
      streaming.map(items as Cursor<unknown[]>, ([row, match]) =>
        withMatch(plainRecord(who, row), match),
      ),
    );
  }

  #head(advance: boolean, extra: unknown[]): unknown {
    return this.#timing.run(() => {
      checkNoExtra(advance ? 'first()' : 'peek()', extra, FIRST_OF_SOME);
      const item = this[SOURCE].head(advance);
      return item === END ? undefined : item;
    });
  }

  map(field: unknown, options?: MapOptions, ...extra: unknown[]): this {
    checkMapOptions(options, extra);
    const given = rowFunction('map()', field);
    // Sync calls run one at a time, which satisfies any limit. But a Sequence cannot limit
    // promises, so it rejects them.
    const fn = options?.concurrency ? this.#timing.rejectPromises('map()', field, given) : given;
    return this.#through((items) => this.#timing.map(items, fn));
  }

  filter(field: unknown, ...extra: unknown[]): this {
    checkNoExtra('filter()', extra, SEVERAL_TESTS);
    // The step checks a test's result itself, and so it does for an async test.
    const test = this.#timing.rejectPromises('filter()', field, rowFunction('filter()', field));
    return this.#through((items) => this.#timing.filter(items, test));
  }

  flatMap(field: unknown, ...extra: unknown[]): this {
    checkNoExtra('flatMap()', extra);
    return this.#calling(rowFunction('flatMap()', field), flatMapStep(this.#timing));
  }

  unnest(path: unknown, options?: UnnestOptions, ...extra: unknown[]): this {
    checkNoExtra('unnest()', extra);
    const unnesting = unnestingOf(path, options);
    return this.#through((items) => unnest(items, unnesting));
  }

  take(count: number, ...extra: unknown[]): this {
    checkNoExtra('take()', extra);
    checkCount('take()', count, 0);
    return this.#through((items) => streaming.take(items, count));
  }

  drop(count: number, ...extra: unknown[]): this {
    checkNoExtra('drop()', extra);
    checkCount('drop()', count, 0);
    return this.#through((items) => streaming.drop(items, count));
  }

  concat(...others: unknown[]): this {
    return this.#through(
      (items, ...openers) => streaming.flatten(openArray(openers), (open) => open(), items),
      others.map((other) => toSequenceSource(this.#timing, 'concat()', other)),
    );
  }

  enumerate(...extra: unknown[]): this {
    checkNoExtra('enumerate()', extra);
    return this.#through(streaming.enumerate);
  }

  batch(size: number, ...extra: unknown[]): this {
    checkNoExtra('batch()', extra);
    checkCount('batch()', size, 1);
    return this.#through((items) => streaming.batch(items, size));
  }

  window(size: number, stride = 1, ...extra: unknown[]): this {
    checkNoExtra('window()', extra);
    checkCount('window()', size, 1);
    checkCount('window(): stride', stride, 1);
    return this.#through((items) => streaming.window(items, size, stride));
  }

  sort(...keys: unknown[]): this {
    const criteria = this.#criteria('sort()', keys.length ? keys : [F]);
    return this.#through((source) => sort(...this.#attachCriteria(source, criteria)));
  }

  distinct(...keys: unknown[]): this {
    return this.#keyed('distinct()', keys, keyed.distinct);
  }

  groupBy(key: unknown, ...extra: unknown[]): this {
    checkNoExtra('groupBy()', extra, SEVERAL_KEYS);
    return this.#afterAll(this.#key('groupBy()', key), keyed.groupBy);
  }

  countBy(...keys: unknown[]): this {
    return this.#keyed('countBy()', keys, (items, keyOf) =>
      streaming.deferred(items, () => keyed.countBy(items, keyOf)),
    );
  }

  summarize(given: unknown, ...extra: unknown[]): this {
    checkNoExtra(
      'summarize()',
      extra,
      'keys to group by are columns too, as in { city: F.city, n: count() }',
    );
    const { columns, projection } = planSummary(given);
    const fns = this.#columnKeys(columns);
    const totals = this.#through((source) => {
      const [items, ready] = this.#attachAll(projectedFor(columns, source), fns);
      return streaming.deferred(items, () => summarize(items, columns, ready));
    });
    return projection ? totals.map(createExpression(projection)) : totals;
  }

  annotate(given: unknown, options?: AnnotateOptions<never>, ...extra: unknown[]): this {
    checkNoExtra('annotate()', extra);
    const annotation = annotationOf(given, options);
    const groupKeys = annotation.by.map((key) => this.#key('annotate(): by', key));
    const criteria = this.#criteria('annotate(): order', annotation.order);
    const columnFns = annotation.columns.map(({ who, field }) =>
      field ? this.#timing.rejectPromises(who, field, keyFunction(who, field)) : always,
    );
    if (annotation.totals.length === 0)
      return this.#through((source) => {
        const [items, ready] = this.#attachAll(source, columnFns);
        return streaming.map(items, addingColumns(annotation.columns, ready));
      });

    const totalFns = this.#columnKeys(annotation.totals);
    // A calculation runs only once the totals are known, and so cannot be awaited row by row.
    const plainFns = columnFns.filter((_, k) => isPlain(annotation.columns[k]!));
    return this.#through((source) => {
      const [grouped, by] = this.#attachAll(source, groupKeys);
      const [ordered, order] = this.#attachCriteria(grouped, criteria);
      const [withValues, values] = this.#attachAll(ordered, totalFns);
      const [items, plain] = this.#attachAll(withValues, plainFns);
      return streaming.deferred(items, () =>
        annotate(items, annotation, { by, order, values, plain }),
      );
    });
  }

  fillGaps(column: unknown, options: GapOptions<string, Dictionary>, ...extra: unknown[]): this {
    checkNoExtra('fillGaps()', extra);
    const filling = fillingOf(column, options);
    return this.#through((items) =>
      streaming.deferred(items, () => readColumns(items, [], (rows) => fillGaps(rows, filling))),
    );
  }

  join(...args: unknown[]): this {
    return this.#join('join()', args, []);
  }

  leftJoin(...args: unknown[]): this {
    return this.#join('leftJoin()', args, [undefined]);
  }

  collect(...extra: unknown[]): unknown {
    return this.#consume(() => {
      checkNoExtra('collect()', extra);
      return toArray;
    });
  }

  count(...args: unknown[]): unknown {
    return this.#consume(() => {
      if (args.length) reject('count()', 'no argument (see filter() and countBy())', args[0]);
      let count = 0;
      return (items) =>
        drain(
          items,
          () => count++,
          () => count,
        );
    });
  }

  reduce(step: (total: unknown, item: unknown) => unknown, ...initial: unknown[]): unknown {
    let total = initial.length ? initial[0] : END;
    const nextTotal: Evaluator = (item) => (total === END ? item : step(total, item));
    function result(): unknown {
      if (total === END)
        throw new TypeError('reduce() of an empty sequence needs an initial value.');
      return total;
    }
    return this.#consume(() => {
      checkNoExtra('reduce()', initial.slice(1));
      if (typeof step !== 'function' || (isSField(step) as boolean)) {
        reject('reduce()', 'a function of (total, item)', step);
      }
      return (source) => {
        const [items, ready] = this.#timing.attach(source, nextTotal);
        return drain(items, (item) => (total = ready(item)), result);
      };
    });
  }

  sum(...args: unknown[]): unknown {
    return this.#aggregate(SUM, args);
  }

  mean(...args: unknown[]): unknown {
    return this.#aggregate(MEAN, args);
  }

  min(...args: unknown[]): unknown {
    return this.#aggregate(MIN, args);
  }

  max(...args: unknown[]): unknown {
    return this.#aggregate(MAX, args);
  }

  first(...extra: unknown[]): unknown {
    return this.#head(true, extra);
  }

  peek(...extra: unknown[]): unknown {
    return this.#head(false, extra);
  }

  cache(...extra: unknown[]): this {
    checkNoExtra('cache()', extra);
    return this.#over(cached(this[SOURCE].open));
  }
}
