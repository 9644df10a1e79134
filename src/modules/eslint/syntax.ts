import type { Rule } from 'eslint';
import { TESTING } from '../../core/operators/callbacks';

export type Syntax = Rule.Node;
export type SyntaxOf<Type extends Syntax['type']> = Extract<Syntax, { type: Type }>;

/** A child of a node. ESLint's types give a `parent` only to the node that a rule visits. */
export type Part = { readonly type: string };

/** These change a value's type or its null checks, and not the value. */
const WRAPPERS = [
  'ChainExpression',
  'TSAsExpression',
  'TSInstantiationExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
];

export function unwrap(part: Part): Syntax {
  let node = part;
  while (WRAPPERS.includes(node.type)) node = (node as Part & { expression: Part }).expression;
  return node as Syntax;
}

/** The outermost node that still has this one's value. */
export function withWrappers(node: Syntax): Syntax {
  return WRAPPERS.includes(node.parent!.type) ? withWrappers(node.parent!) : node;
}

/** The name of the function or method to which this node is given, if it is an argument. */
export function calleeNameOf(node: Syntax): string | undefined {
  const argument = withWrappers(node);
  const call = argument.parent!;
  if (call.type !== 'CallExpression' || call.callee === argument) return undefined;
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression'
    ? nameIn(callee.property, callee.computed)
    : nameIn(callee, false);
}

/** The functions and methods, from this library or from JavaScript, that take a test. */
export const TAKING_TESTS = [...TESTING, 'count', 'condition'];

/** The name in `a.name`, `a['name']` or `{ name: … }`, unless it is computed at run time. */
export function nameIn(key: Part, isComputed: boolean): string | undefined {
  const node = key as Syntax;
  if (node.type === 'Literal') return String(node.value);
  return node.type === 'Identifier' && !isComputed ? node.name : undefined;
}

export function isLiteral(part: Part): boolean {
  const node = unwrap(part);
  if (node.type === 'UnaryExpression') return node.operator === '-' && isLiteral(node.argument);
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0;
  return node.type === 'Literal' || (node.type === 'Identifier' && node.name === 'undefined');
}
