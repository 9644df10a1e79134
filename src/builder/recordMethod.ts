import { orderingOf, recordedOf } from '../ast/brand';
import { callbackNode, constantNode, methodNode, orderingNode } from '../ast/create';
import type { Node } from '../ast/nodes';
import { CALLBACK_FIRST, REDUCING, REPLACING, SORTING } from '../operators/callbacks';
import { reject } from '../values/errors';
import { operandNode } from './operands';
import { sortKey } from './ordering';

/** A function that is handed to `method` to be called there, not evaluated on the row. */
export function callbackFor(method: string, fn: unknown): Node {
  const body = recordedOf(fn)?.node;
  if (!body) return orderingOf(fn) ?? constantNode(fn);
  if (REDUCING.includes(method)) reject(`${method}()`, 'a function of two values', fn);
  return SORTING.includes(method) ? orderingNode([sortKey(body)]) : callbackNode(body);
}

function isCallback(method: string, value: unknown, position: number): boolean {
  if (typeof value !== 'function') return false;
  if (position === 0) return CALLBACK_FIRST.includes(method);
  return REPLACING.includes(method) && !recordedOf(value);
}

export const recordMethod = (object: Node, name: string, args: readonly unknown[]): Node =>
  methodNode(
    object,
    name,
    args.map((value, position) =>
      isCallback(name, value, position) ? callbackFor(name, value) : operandNode(value),
    ),
  );
