import { orderingOf, recordedOf } from '../ast/brand';
import { callbackNode, constantNode, methodNode, orderingNode } from '../ast/create';
import type { Node } from '../ast/nodes';
import { withImplementation } from '../compile/NodeImplementation';
import { checkedResult } from '../compile/userResults';
import { CALLBACK_FIRST, REDUCING, REPLACING, SORTING, TESTING } from '../operators/callbacks';
import { reject } from '../values/errors';
import { hasMethod, isArray } from '../values/kinds';
import { checkNoPromise, operandNode } from './operands';
import { sortKey } from './ordering';

/** A plain function as the test of `method`. The tree holds the user's own function, so that it can be saved by name. */
function plainTestNode(method: string, test: (...args: unknown[]) => unknown): Node {
  function checkedTest(this: unknown, ...args: unknown[]): unknown {
    const result = checkedResult(test.apply(this, args));
    // An array does not wait for a promise, so every item would pass.
    if (isArray(args[2]) && hasMethod(result, 'then'))
      reject(`${method}()`, 'a test that is not async', test);
    return result;
  }
  return withImplementation(constantNode(test), {
    closure: () => () => checkedTest,
    source: (_node, writer) => writer.constant(checkedTest),
  });
}

/** The node for a function that is passed to `method` as a callback, instead of being evaluated on the row. */
export function callbackFor(method: string, fn: unknown): Node {
  const body = recordedOf(fn)?.node;
  if (!body)
    return (
      orderingOf(fn) ??
      (TESTING.includes(method) ? plainTestNode(method, fn as () => unknown) : constantNode(fn))
    );
  if (REDUCING.includes(method)) reject(`${method}()`, 'a function of two values', fn);
  return SORTING.includes(method) ? orderingNode([sortKey(body)]) : callbackNode(body);
}

function isCallback(method: string, value: unknown, position: number): boolean {
  if (typeof value !== 'function') return false;
  if (position === 0) return CALLBACK_FIRST.includes(method);
  return REPLACING.includes(method) && !recordedOf(value);
}

export function recordMethod(object: Node, name: string, args: readonly unknown[]): Node {
  // A user's own method may take a promise, but no method of a string or a Set does.
  if (name in String.prototype || name === 'has') checkNoPromise(name, args);
  return methodNode(
    object,
    name,
    args.map((value, position) =>
      isCallback(name, value, position) ? callbackFor(name, value) : operandNode(value),
    ),
  );
}
