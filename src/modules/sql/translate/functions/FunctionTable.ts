// What a dialect has to say for each function: its translation, or the reason why it has none.

import type { Node } from '../../../../core/ast/nodes';
import type { AggregateName } from '../../../../functions/aggregate';
import type { ScalarName } from '../../../../functions/scalar';
import type { WindowName } from '../../../../functions/window';
import type { MethodName } from '../../../../internal/definitions/methods';
import type { Over } from '../../dialects/Dialect';
import type { Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { Context } from '../values/Context';
import type { OrderTerm } from '../values/ordering';
import type { Scalar, Value } from '../values/Value';

/** The reason, and what to write in its place. It is the middle of a `TranslationError`'s message. */
export type Unsupported = string;

/** Returns a translation, and refuses the query if there is only a reason. */
export const supported = <Translation extends object>(
  entry: Translation | Unsupported,
): Translation => (typeof entry === 'string' ? refuse(entry) : entry);

/** It is given one value for each parameter, then the settings, and then the options if the call has any. */
export type ScalarTranslation = (context: Context, ...args: never[]) => Value;

export interface Group {
  readonly context: Context;
  /** The order of its rows. */
  readonly order: readonly OrderTerm[];
  /** The name of the column that is being made. */
  readonly name: string;
  readonly over: Over;
}

/** The groups and the order of one `annotate`. Each `Over` adds an `OVER` clause to a call. */
export interface WindowClauses {
  readonly context: Context;
  readonly wholeGroup: Over;
  /** In an order with no ties. */
  readonly inOrder: Over;
  /** In just the order that was asked for, in which rows may tie. */
  readonly withTies: Over;
  /** From the group's first row to this one. */
  readonly soFar: Over;
  /** This row and the `size - 1` before it. */
  latest(size: number): Over;
  /** A row's number among those of its group that have the same value. */
  numberAmongEquals(value: Sql): Sql;
  /** A row's number in its group, by another order. */
  numberBy(term: OrderTerm): Sql;
}

/**
 * For an aggregate that SQL does not allow over a window. It is made from row numbers, which a
 * subquery computes first.
 */
export interface FromRowNumbers {
  numbers(value: Scalar, window: WindowClauses, isRunning: boolean): Scalar[];
  total(value: Scalar, numbers: readonly Scalar[], group: Group, ...settings: never[]): Value;
}

export interface AggregateTranslation {
  /** Its `value` is a condition if the aggregate takes a test. */
  readonly total: ((value: Value, group: Group, ...settings: never[]) => Value) | Unsupported;
  readonly overWindow?: FromRowNumbers;
  /** Says that it is the first or the last value of an index, which lets a query read only that. */
  readonly extreme?: 'min' | 'max';
}

/** What a window function's translation can ask for. */
export interface WindowInput {
  /** The value of its expression. */
  value(): Value;
  /** Its aggregate, over the rows of an `OVER` clause. */
  aggregate(over: Over): Value;
}

export type WindowTranslation = (
  window: WindowClauses,
  input: WindowInput,
  ...settings: never[]
) => Value;

export interface MethodTranslation {
  readonly arity: readonly [fewest: number, most: number];
  /** `part` is the call, for a refusal that may come only when the result is used. */
  translate(subject: Value, args: readonly Value[], context: Context, part: Node): Value;
}

/** A method that takes a callback. It is translated by the tree's walker, since it changes what `F` stands for. */
export interface LoopTranslation {
  readonly loop: 'some' | 'every' | 'filter' | 'map';
}

/** Every name has to be there, so the compiler asks each dialect about a new function. */
export interface FunctionTable {
  readonly scalars: Readonly<Record<ScalarName, ScalarTranslation | Unsupported>>;
  readonly aggregates: Readonly<Record<AggregateName, AggregateTranslation | Unsupported>>;
  readonly windows: Readonly<Record<WindowName, WindowTranslation | Unsupported>>;
  readonly methods: Readonly<Record<MethodName, MethodTranslation | LoopTranslation | Unsupported>>;
}
