import type { ConstantNode, Node } from '../ast/nodes';
import { print } from '../print/print';

/** The node from which a chain of steps starts. */
function originOf(node: Node): Node {
  for (;;) {
    if ('object' in node) node = node.object;
    else if (node.kind === 'operator') node = node.operands[0]!;
    else return node;
  }
}

/** The `as` name, else the source without its root. */
export function headerOf(node: Node, position: number): string {
  if (node.kind === 'operator' && node.name === 'as') {
    return (node.operands[1] as ConstantNode).value as string;
  }
  if (node.kind === 'function') return node.fn.name || `column${position + 1}`;
  if (node.kind === 'root') return node.name === 'F' ? 'value' : node.name;
  // A lone key is its own header, so that `IMDB Rating` does not come out in brackets and quotes.
  if (node.kind === 'property' && node.object.kind === 'root') return node.key;

  const origin = originOf(node);
  const source = print(node);
  return origin.kind === 'root' ? source.slice(origin.name.length).replace(/^\./, '') : source;
}
