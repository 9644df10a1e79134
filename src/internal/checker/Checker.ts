import { childrenOf } from '../../core/ast/children';
import { termsOf } from '../../core/ast/junctions';
import type {
  ArrayNode,
  CallNode,
  MethodNode,
  Node,
  OperatorNode,
  OrderingNode,
} from '../../core/ast/nodes';
import { totalOf } from '../definitions/Total';
import { ANY, type DataType, listOf } from '../shapes/DataType';
import { isMixed } from '../shapes/families';
import { typeOfRollup, typeOfScalarCall, typeOfTotal } from './calls';
import { checkComparable, isComposite } from './comparisons';
import { typeOfMethod } from './methods';
import { OPERATOR_RULES } from './operators';
import { typeOfPart } from './parts';
import { described, type TypedNode, typeOfChoice, typeOfConstant } from './TypedNode';
import { failTypeCheck } from './TypeMismatch';

/** What `F` is here, and then at each level further out. */
type Roots = readonly DataType[];

/** Gives each node of a tree its type, and throws a `TypeMismatch` at the first that can have none. */
export class Checker {
  /** Filled only for a parsed expression, in which no node appears twice. */
  readonly types = new Map<Node, DataType>();

  /** For untrusted input, `isUntrusted` ensures that only declared keys can influence the result. */
  constructor(readonly isUntrusted: boolean) {}

  check(tree: Node, row: DataType): DataType {
    return this.#typed(tree, [row]).type;
  }

  #typed(node: Node, roots: Roots): TypedNode {
    const type = this.#typeOf(node, roots);
    this.types.set(node, type);
    return { node, type };
  }

  #all(nodes: readonly Node[], roots: Roots): TypedNode[] {
    return nodes.map((node) => this.#typed(node, roots));
  }

  #typeOf(node: Node, roots: Roots): DataType {
    switch (node.kind) {
      case 'root':
        return roots[0]!;
      case 'constant':
        return typeOfConstant(node.value);
      case 'function':
        if (this.isUntrusted && roots[0]!.type !== 'any')
          failTypeCheck(node, 'A function may not read the whole row. Write F.apply(name).');
        return ANY;
      case 'property':
        return typeOfPart(node, this.#typed(node.object, roots), node.key);
      case 'method':
        return this.#method(node, roots);
      case 'operator':
        return this.#operator(node, roots);
      case 'array':
        return listOf(typeOfChoice(this.#all(node.items, roots)));
      case 'object': {
        const values = this.#all(node.values, roots);
        return {
          type: 'object',
          keys: new Map(values.map(({ type }, i) => [node.keys[i]!, type])),
        };
      }
      case 'call':
        return this.#call(node, roots);
      case 'callback':
        return this.#typed(node.body, roots).type;
      case 'ordering':
        return this.#ordering(node, roots);
    }
  }

  #ordering({ keys }: OrderingNode, roots: Roots): DataType {
    for (const { by } of keys) {
      const key = this.#typed(by, roots);
      if (this.isUntrusted ? isComposite(key.type) : key.type.type === 'object')
        failTypeCheck(by, `${described(key)}, which has no order. Sort by a single value in it.`);
    }
    return ANY;
  }

  /** Types the arguments of a step. Its callbacks receive `element`. */
  #arguments(args: readonly Node[], element: DataType, roots: Roots): TypedNode[] {
    return args.map((arg) => {
      const isFunction = arg.kind === 'callback' || arg.kind === 'ordering';
      return this.#typed(arg, isFunction ? [element, ...roots] : roots);
    });
  }

  #method(node: MethodNode, roots: Roots): DataType {
    const subject = this.#typed(node.object, roots);
    const { type } = subject;
    const args = this.#arguments(node.args, type.type === 'list' ? type.item : ANY, roots);
    if (type.type === 'any' && !isMixed(type)) return ANY;
    return typeOfMethod(node, subject, args, this.isUntrusted);
  }

  #operator(node: OperatorNode, roots: Roots): DataType {
    const { name } = node;
    const [first, ...rest] = name === 'and' || name === 'or' ? termsOf(node) : node.operands;
    const subject = this.#typed(first!, roots);
    if (name === 'switch') return this.#choice(node, subject, roots);
    const args = this.#arguments(rest, subject.type, roots);
    if (name === 'apply') return args[0]!.type;
    return OPERATOR_RULES[name](node, [subject, ...args], this.isUntrusted);
  }

  #choice(node: OperatorNode, subject: TypedNode, roots: Roots): DataType {
    const [, cases, ...otherwise] = node.operands;
    const results = (cases as ArrayNode).items.map((pair) => {
      const [key, result] = this.#all((pair as ArrayNode).items, roots);
      checkComparable({ node, isOrder: false, isUntrusted: this.isUntrusted }, subject, key!);
      return result!;
    });
    return typeOfChoice([...results, ...this.#all(otherwise, roots)]);
  }

  #call(node: CallNode, roots: Roots): DataType {
    if (node.name === 'outer') {
      if (roots.length === 1)
        failTypeCheck(
          node,
          'It has no row to read here. Use it in a callback, such as that of .some().',
        );
      return this.#typed(node.operand, roots.slice(1)).type;
    }
    const total = totalOf(node);
    if (total) return typeOfTotal(node, total, this.#typed(node.operand, roots));
    if (node.name !== 'rollup') return typeOfScalarCall(node, this.#all(childrenOf(node), roots));
    const list = this.#typed(node.operand, roots);
    const [value] = this.#arguments(
      node.args!,
      list.type.type === 'list' ? list.type.item : ANY,
      roots,
    );
    return typeOfRollup(node, list, value, this.isUntrusted);
  }
}
