import { callbackNode, constantNode, methodNode, orderingNode } from '../ast/create';
import type { Node } from '../ast/nodes';
import { reject } from '../values/errors';
import { orderingOf, recordedOf } from './brand';
import { sortKey } from './ordering';
import { operandNode } from './operands';

const TAKES_ELEMENT_CALLBACK = /^(map|flatMap|filter|some|every|forEach|find(Last)?(Index)?)$/;
const TAKES_COMPARATOR = /^(sort|toSorted)$/;
const TAKES_REDUCER = /^reduce(Right)?$/;
const TAKES_REPLACER = /^replace(All)?$/;

/** A function that is handed over to be called by someone else, not evaluated on the row. */
export function handedOver(fn: unknown, wrap: (body: Node) => Node = callbackNode): Node {
  const body = recordedOf(fn)?.node;
  return body ? wrap(body) : (orderingOf(fn) ?? constantNode(fn));
}

function argumentNode(method: string, value: unknown, position: number): Node {
  if (typeof value !== 'function') return operandNode(value);
  if (position === 0) {
    if (TAKES_ELEMENT_CALLBACK.test(method)) return handedOver(value);
    if (TAKES_COMPARATOR.test(method)) {
      return handedOver(value, (key) => orderingNode([sortKey(key)]));
    }
    if (TAKES_REDUCER.test(method)) {
      return handedOver(value, () => reject(`${method}()`, 'a function of (total, item)', value));
    }
  }
  const isReplacer = position === 1 && TAKES_REPLACER.test(method) && !recordedOf(value);
  return isReplacer ? constantNode(value) : operandNode(value);
}

export const recordMethod = (object: Node, name: string, args: readonly unknown[]): Node =>
  methodNode(
    object,
    name,
    args.map((value, position) => argumentNode(name, value, position)),
  );
