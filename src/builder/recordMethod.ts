import { callbackNode, constantNode, methodNode, orderingNode } from '../ast/create';
import type { Node } from '../ast/nodes';
import { reject } from '../values/errors';
import { orderingOf, recordedOf } from './brand';
import { operandNode } from './operands';
import { sortKey } from './ordering';

const TAKES_CALLBACK_FIRST =
  /^(map|flatMap|filter|some|every|forEach|find(Last)?(Index)?|sort|toSorted|reduce(Right)?)$/;

/** A function that is handed to `method` to be called there, not evaluated on the row. */
export function callbackFor(method: string, fn: unknown): Node {
  const body = recordedOf(fn)?.node;
  if (!body) return orderingOf(fn) ?? constantNode(fn);
  if (/reduce/.test(method)) reject(`${method}()`, 'a function of two values', fn);
  return /sort/i.test(method) ? orderingNode([sortKey(body)]) : callbackNode(body);
}

function isCallback(method: string, value: unknown, position: number): boolean {
  if (typeof value !== 'function') return false;
  if (position === 0) return TAKES_CALLBACK_FIRST.test(method);
  return /^replace(All)?$/.test(method) && !recordedOf(value);
}

export const recordMethod = (object: Node, name: string, args: readonly unknown[]): Node =>
  methodNode(
    object,
    name,
    args.map((value, position) =>
      isCallback(name, value, position) ? callbackFor(name, value) : operandNode(value),
    ),
  );
