// The differences between saved text, which must parse back to the same tree, and source that is
// only displayed.
import type {
  ArrayNode,
  ByKind,
  MethodNode,
  Node,
  ObjectNode,
  OperatorNode,
  PropertyNode,
} from '../../core/ast/nodes';
import { CALLBACK_FIRST } from '../../core/operators/callbacks';
import { isProbed } from '../../core/operators/names';
import { AS_ARGUMENT, AS_EXPRESSION, commas, type Piece, print } from '../../core/print/print';
import { type FunctionNamer, writeConstant, writeObjectKey } from './writeConstant';

type Notation = ByKind<Piece[]>;

const isConstant = ({ kind }: Node): boolean => kind === 'constant';

const asArgument = (node: Node): Piece => [node];
const asExpression = (node: Node): Piece => node;

const brackets = ({ items }: ArrayNode, piece: (item: Node) => Piece): Piece[] => [
  '[',
  ...commas(items.map((item) => [piece(item)])),
  ']',
];

const braces = ({ keys, values }: ObjectNode, piece: (value: Node) => Piece): Piece[] =>
  keys.length
    ? ['{ ', ...commas(keys.map((key, i) => [`${writeObjectKey(key)}: `, piece(values[i]!)])), ' }']
    : ['{}'];

/** Only `fromPath` reads such a key as a step, so all below it is a path. */
function property(node: PropertyNode, nameOf: FunctionNamer): Piece[] {
  if (!isProbed(node.key) && node.key !== '_F') return AS_ARGUMENT.property(node);
  const path: string[] = [];
  for (let step: Node = node; step.kind === 'property'; step = step.object) path.unshift(step.key);
  return [`fromPath(${writeConstant(path, nameOf)})`];
}

/** `pieces`, with one argument written otherwise. */
const withArgument = (pieces: Piece[], argument: Node, written: Piece[]): Piece[] => {
  const at = pieces.findIndex((piece) => Array.isArray(piece) && piece[0] === argument);
  return [...pieces.slice(0, at), ...written, ...pieces.slice(at + 1)];
};

/** In the position of a callback, anything written as an expression would be parsed as a callback. */
function keepingCallback(pieces: Piece[], first: Node | undefined, nameOf: FunctionNamer): Piece[] {
  if (first?.kind === 'constant')
    return withArgument(pieces, first, [writeConstant(first.value, nameOf)]);
  if (first?.kind === 'array') return withArgument(pieces, first, brackets(first, asExpression));
  if (first?.kind === 'object') return withArgument(pieces, first, braces(first, asExpression));
  return pieces;
}

function method(node: MethodNode, nameOf: FunctionNamer): Piece[] {
  const pieces = AS_ARGUMENT.method(node);
  return CALLBACK_FIRST.includes(node.name)
    ? keepingCallback(pieces, node.args[0], nameOf)
    : pieces;
}

function operator(node: OperatorNode, nameOf: FunctionNamer): Piece[] {
  const pieces = AS_ARGUMENT.operator(node);
  const [, first] = node.operands;
  if (node.name === 'apply') return keepingCallback(pieces, first, nameOf);
  if (node.name !== 'switch') return pieces;
  const cases = (first as ArrayNode).items.map((pair) => brackets(pair as ArrayNode, asArgument));
  return withArgument(pieces, first!, ['[', ...commas(cases), ']']);
}

export function writeTree(tree: Node, nameOf: FunctionNamer): string {
  const expression: Notation = {
    ...AS_EXPRESSION,
    root: () => ['F'],
    constant: ({ value }) => [`lit(${writeConstant(value, nameOf)})`],
    function: ({ fn }) => [`toSField(${nameOf(fn)})`],
    property: (node) => property(node, nameOf),
    method: (node) => method(node, nameOf),
    operator: (node) => operator(node, nameOf),
    object: (node) => ['record(', ...braces(node, asArgument), ')'],
    call: (node) =>
      node.name === 'outer' ? ['outer(', node.operand, ')'] : AS_EXPRESSION.call(node),
  };
  const argument: Notation = {
    ...expression,
    // A bare function would be called on the row.
    constant: (node) =>
      typeof node.value === 'function' ? [node] : [writeConstant(node.value, nameOf)],
    // With no expression in them, bare brackets would be a constant.
    array: (node) => (node.items.every(isConstant) ? [node] : brackets(node, asArgument)),
    object: (node) => (node.values.every(isConstant) ? [node] : braces(node, asArgument)),
  };
  return print(tree, Infinity, expression, argument);
}
