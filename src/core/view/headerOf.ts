import type { ConstantNode, Node } from '../ast/nodes';
import { print } from '../print/print';

/** Matches the root's name and the dot after it. It does not match a call such as `lit(…)`. */
const ROOT = /^[^.[(]+(\.|(?=\[))/;

/** The `as` name, else the source without its root. */
export function headerOf(node: Node, position: number): string {
  if (node.kind === 'operator' && node.name === 'as') {
    return (node.operands[1] as ConstantNode).value as string;
  }
  if (node.kind === 'function') return node.fn.name || `column${position + 1}`;
  // A lone key is its own header, so that `IMDB Rating` does not come out in brackets and quotes.
  if (node.kind === 'property' && node.object.kind === 'root') return node.key;
  return print(node).replace(ROOT, '');
}
