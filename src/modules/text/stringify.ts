import { nodeOf } from '../../core/ast/brand';
import type { Node } from '../../core/ast/nodes';
import { pathsIn } from '../../core/ast/paths';
import { operandNode } from '../../core/builder/operands';
import type { Comparator, FieldLike } from '../../core/types/helpers';
import { checkNoExtra } from '../../core/values/arguments';
import { checkOptions, reject } from '../../core/values/errors';
import { describe } from '../../core/values/show';
import { escapeControls } from '../../internal/messages/escapeControls';
import type { ParseError } from '../../internal/parsing/ParseError';
import { writeTree } from './notation';
import {
  checkedFunctions,
  FUNCTIONS,
  NEVER_ALLOWED,
  type Policy,
  type StringifyOptions,
} from './Policy';
import { readTree } from './readTree';
import { cannotWrite } from './writeConstant';

const EXCERPT = 60;

/** Parses the text again, so that one that cannot be loaded fails now, and not when it is needed. */
function checkThatItLoads(text: string, tree: Node, functions: Policy['functions']): void {
  const allowsMethod = (name: string): boolean => !NEVER_ALLOWED.includes(name);
  try {
    readTree(text, {
      fields: pathsIn(tree),
      functions,
      rowType: undefined,
      regexps: true,
      methods: [],
      maxLength: Infinity,
      maxWork: Infinity,
      allowsMethod,
    });
  } catch (error) {
    const { message, position } = error as ParseError;
    const part = text.slice(Math.max(0, position - EXCERPT), position + EXCERPT);
    cannotWrite(
      `${escapeControls(part)}, since no options would load it`,
      `${message} Or move that part into a function, and name it in { functions }.`,
    );
  }
}

function unnamed(fn: unknown): never {
  return cannotWrite(
    describe(fn),
    nodeOf(fn)
      ? 'An expression or a sort order cannot be part of a constant. Use tuple() or record().'
      : 'Name it in { functions: { name: fn } }, here and for parse(), or write it as an expression.',
  );
}

/**
 * The whole source of an expression or a comparator, with `F` as its root. Every later release
 * will load it, through `parse` or `parseOrder`.
 *
 * @example
 * stringify(F.state.eq('open').and(F.id.in([1, 2n]))); // => 'F.state.eq("open").and(F.id.in([1, 2n]))'
 */
export function stringify(
  expression: FieldLike<never, unknown> | Comparator<never>,
  options: StringifyOptions = {},
  ...extra: []
): string {
  checkNoExtra('stringify()', extra);
  if (typeof expression !== 'function')
    reject('stringify()', 'an expression or a comparator', expression);
  checkOptions('stringify()', options, { functions: FUNCTIONS });
  const functions = checkedFunctions('stringify()', options.functions);
  const names = new Map(functions.map(([name, fn]) => [fn, name]));
  const tree = operandNode(expression);
  const text = writeTree(tree, (fn) => names.get(fn) ?? unnamed(fn));
  checkThatItLoads(text, tree, new Map(functions));
  return text;
}
