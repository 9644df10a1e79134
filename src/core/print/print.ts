import { type ByKind, type CallNode, type Node, type SortKey, visit } from '../ast/nodes';
import { isProbed, isShadowed } from '../operators/names';
import { BRIEF_LENGTH, clip, isIdentifier, quote, show, showKey } from '../values/show';

/** Text, a node still to be printed, or a node to be printed as an argument. */
export type Piece = string | Node | readonly [argument: Node];

const step = (key: string): string =>
  isIdentifier(key) ? `.${key}` : `[${/^(0|[1-9]\d{0,14})$/.test(key) ? key : quote(key)}]`;

export const commas = (parts: readonly Piece[][]): Piece[] =>
  parts.flatMap((part, i) => (i ? [', ', ...part] : part));

const list = (nodes: readonly Node[]): Piece[] => commas(nodes.map((node) => [[node]]));

const sortKey = ({ by, direction, options }: SortKey): Piece[] => [
  by,
  `.${direction}(${Object.keys(options).length ? show(options) : ''})`,
];

type PrintableCall = CallNode & { pieces(): Piece[] };

/** A call carries the code that prints it, so that bundlers can drop this if no free function is used. */
export function printable(call: CallNode): CallNode {
  const { name, operand, args = [], aggregate } = call;
  const pieces = (): Piece[] =>
    aggregate
      ? [`${name}(`, [operand], `, ${aggregate}(`, ...list(args), '))']
      : [`${name}(`, ...list([operand, ...args]), ')'];
  return Object.defineProperty(call, 'pieces', { value: pieces });
}

export const AS_ARGUMENT: ByKind<Piece[]> = {
  root: ({ name }) => [name],
  constant: ({ value }) => [show(value)],
  function: ({ fn }) => [show(fn)],
  property: ({ object, key }) => [object, step(key)],
  method: ({ object, name, args }) =>
    isShadowed(name) || isProbed(name)
      ? [object, `.invoke(${quote(name)}${args.length ? ', ' : ''}`, ...list(args), ')']
      : [object, `${step(name)}(`, ...list(args), ')'],
  operator: ({ name, operands: [first, ...rest] }) => [first!, `.${name}(`, ...list(rest), ')'],
  array: ({ items }) => ['[', ...list(items), ']'],
  object: ({ keys, values }) => [
    '{ ',
    ...commas(keys.map((key, i) => [`${showKey(key)}: `, [values[i]!]])),
    ' }',
  ],
  callback: ({ body }) => [body],
  call: (node) => (node as PrintableCall).pieces(),
  ordering: ({ keys }) =>
    keys.length === 1 ? sortKey(keys[0]!) : ['by(', ...commas(keys.map(sortKey)), ')'],
};

/** Where a chain starts, a bare value is written with the function that makes it an expression. */
export const AS_EXPRESSION: ByKind<Piece[]> = {
  ...AS_ARGUMENT,
  constant: (node) => ['lit(', [node], ')'],
  function: (node) => ['toSField(', [node], ')'],
  array: ({ items }) => ['tuple(', ...list(items), ')'],
  object: (node) => ['record(', [node], ')'],
};

/**
 * The source of a tree. It uses an explicit stack, because recursing into a long `or` would
 * overflow the call stack.
 */
export function print(
  node: Node,
  maxLength = Infinity,
  asExpression = AS_EXPRESSION,
  asArgument = AS_ARGUMENT,
): string {
  let text = '';
  const pending: Piece[] = [node];
  while (pending.length && text.length <= maxLength) {
    const piece = pending.pop()!;
    if (typeof piece === 'string') text += piece;
    else {
      const pieces = 'kind' in piece ? visit(asExpression, piece) : visit(asArgument, piece[0]);
      while (pieces.length) pending.push(pieces.pop()!);
    }
  }
  return clip(text, maxLength);
}

export const printBriefly = (node: Node): string => print(node, BRIEF_LENGTH);
