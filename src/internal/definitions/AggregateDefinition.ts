import type { CallbackNode, CallNode, ConstantNode } from '../../core/ast/nodes';
import { implementationOf } from '../../core/compile/NodeImplementation';
import { leafOf, listOf, type DataType } from '../shapes/DataType';
import { kindOf } from '../shapes/families';
import type { Cost, Definition } from './Definition';

/** An aggregate's running state for one group. */
export interface Accumulator {
  add(value: unknown): void;
  result(): unknown;
  /** Adds all the values of another accumulator, which come after its own. */
  merge?(later: Accumulator): void;
}

/**
 * A faster form of an accumulator, for `summarize`. Its state is a few numbers in an array that all groups
 * share, and its addition is written into the generated loop. It takes only numbers, or for a test any result.
 */
export interface InlineAccumulator {
  readonly initial: readonly number[];
  /** The statement that adds `value`. `slots` has the source of each number of the state. */
  add(value: string, slots: readonly string[]): string;
  /** An ordinary accumulator that goes on from this state. */
  resume(who: string, state: Float64Array, at: number): Accumulator;
}

/** A function of the values of many rows, such as `sum`. */
export interface AggregateDefinition extends Definition {
  /** Other names for it in the filter language. */
  readonly aliases?: readonly string[];
  /**
   * What it takes from each row: a number, a value that has an order, one that can be tested for
   * equality, or any value. A `test` may be left out, and then holds for every row.
   */
  readonly input: 'number' | 'ordered' | 'comparable' | 'any' | 'test';
  /** A count of rows or values, the type of its input, a `fraction` of that, a list of it, or a plain number. */
  readonly returns: 'count' | 'number' | 'input' | 'fraction' | 'list';
  /** Its result changes with the order of the rows. */
  readonly dependsOnOrder?: boolean;
  readonly cost: Cost;
  /** The accumulator for a new group. `who` names the call in an error. */
  start(who: string, ...settings: never[]): Accumulator;
  readonly inline?: InlineAccumulator;
  /** For `running`, which asks for a result after each value, if `start` is too slow or unsafe for that. */
  startRunning?(who: string, ...settings: never[]): Accumulator;
}

/** An aggregate with its checked settings. */
export interface AggregateCall {
  readonly definition: AggregateDefinition;
  readonly settings: readonly unknown[];
}

export const startAccumulator = (
  { definition, settings }: AggregateCall,
  who: string,
): Accumulator => definition.start(who, ...(settings as never[]));

/** What an aggregate gives for values of this type. */
export function typeOfAggregate({ returns }: AggregateDefinition, value: DataType): DataType {
  if (returns === 'count') return leafOf('int');
  if (returns === 'number') return leafOf('number');
  if (returns === 'list') return listOf(value);
  const kind = kindOf(value);
  return returns === 'fraction' && kind && kind !== 'decimal' ? leafOf('number') : value;
}

/** The parts of a `rollup` node. Only `count()` has no callback. */
export function rollupPartsOf(
  node: CallNode,
): [aggregate: AggregateCall, callback: CallbackNode | undefined] {
  const [callback, ...constants] = node.args!;
  const definition = implementationOf(node)!.definition as AggregateDefinition;
  const settings = constants.map((constant) => (constant as ConstantNode).value);
  return [{ definition, settings }, callback as CallbackNode | undefined];
}
