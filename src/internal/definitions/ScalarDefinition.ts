import { childrenOf } from '../../core/ast/children';
import type { CallNode, ConstantNode, Node } from '../../core/ast/nodes';
import { implementationOf } from '../../core/compile/NodeImplementation';
import type { OptionRule } from '../../core/values/errors';
import type { Family } from '../shapes/families';
import type { Cost, Definition, ResultType } from './Definition';

/** An argument that may be an expression. */
export interface Parameter {
  readonly accepts: readonly Family[];
  /** Families that it converts in code. In a filter, such a conversion has to be explicit. */
  readonly converts?: readonly Family[];
}

/** Throws the error for a value that a function cannot use. It names the call, and says what was `needed`. */
export type RejectValue = (needed: string, value: unknown) => never;

/** A function of one row's values, such as `round`. */
export interface ScalarDefinition extends Definition {
  /** Its name in the filter language, if that differs. */
  readonly filterName?: string;
  /** True if each choice of its first setting is a function in the filter language too, as `year(x)` is. */
  readonly hasFunctionPerChoice?: boolean;
  readonly parameters: readonly [Parameter, ...Parameter[]];
  /** The rules for an object of options, which comes last. The filter language fills in `timeZone`. */
  readonly options?: Readonly<Record<string, OptionRule>>;
  readonly returns: ResultType;
  readonly cost: Cost;
  /** Makes the function that runs on each row. It is given the checked settings, and then the options. */
  create(rejectValue: RejectValue, ...settings: never[]): (...values: unknown[]) => unknown;
}

/** A call's node carries its definition, so that bundlers can drop the functions that a program does not use. */
export const scalarDefinitionOf = (node: CallNode): ScalarDefinition =>
  implementationOf(node)!.definition as ScalarDefinition;

/** The arguments of a call that are expressions. */
export const operandsOf = (node: CallNode): readonly Node[] =>
  childrenOf(node).slice(0, scalarDefinitionOf(node).parameters.length);

/** The settings of a call with their defaults, and then its options, if it has any. */
export function settingsOf(node: CallNode): unknown[] {
  const { parameters, settings } = scalarDefinitionOf(node);
  const given = childrenOf(node)
    .slice(parameters.length)
    .map((arg) => (arg as ConstantNode).value);
  return [...given, ...settings.slice(given.length).map((setting) => setting.default)];
}

export const maxArgumentsOf = ({ parameters, settings, options }: ScalarDefinition): number =>
  parameters.length + settings.length + (options ? 1 : 0);
