// What the definitions of scalar, aggregate and window functions have in common. The checker, the
// sandbox, saved text, the filter language and the docs all work from these, and test for no name.

import { reject, type OptionRule } from '../../core/values/errors';
import { leafOf, type DataType, type ScalarType } from '../shapes/DataType';

/** An argument that is a constant, such as the digits of `round`. */
export interface Setting {
  readonly name: string;
  readonly rule: OptionRule;
  /** With a default, the argument may be left out. */
  readonly default?: unknown;
  /** All its values, if they are a few words. Completion offers them. */
  readonly choices?: readonly string[];
}

/** A scalar type, the type of the first argument, or a function of the types of all the arguments. */
export type ResultType =
  ScalarType | 'input' | ((inputs: readonly DataType[], settings: readonly unknown[]) => DataType);

/**
 * What the sandbox charges for a call: nothing, the size of the values that it reads, or those and
 * the size of the list or the text that it builds.
 */
export type Cost = 'none' | 'reads' | 'builds';

export interface Definition {
  readonly name: string;
  /** These follow the arguments that are expressions. */
  readonly settings: readonly Setting[];
  /** One line, for the table in docs/functions.md. */
  readonly description: string;
  /** A call, on the rows of docs/functions.md. A test runs it in each place where the function works. */
  readonly example: string;
}

/** Checks the settings of a call, and fills in their defaults. */
export function checkedSettings(
  { name, settings }: Definition,
  given: readonly unknown[],
): unknown[] {
  return settings.map((setting, i) => {
    const value = given[i] === undefined ? setting.default : given[i];
    const [needed, accepts] = setting.rule;
    return accepts(value) ? value : reject(`${name}(): ${setting.name}`, needed, value);
  });
}

export function resultTypeOf(
  returns: ResultType,
  inputs: readonly DataType[],
  settings: readonly unknown[] = [],
): DataType {
  if (typeof returns === 'function') return returns(inputs, settings);
  return returns === 'input' ? inputs[0]! : leafOf(returns);
}

/** Looks definitions up by name, with no risk of finding a member of `Object.prototype`. */
export const definitionNamed = <Found extends Definition>(
  definitions: readonly Found[],
  name: unknown,
): Found | undefined => definitions.find((definition) => definition.name === name);
