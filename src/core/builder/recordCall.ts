import { recordedOf } from '../ast/brand';
import type { Node } from '../ast/nodes';
import type { Shell } from '../compile/shell';
import { CALLBACK_FIRST, REDUCING } from '../operators/callbacks';
import { operatorNamed } from '../operators/names';
import { checkNoExtra } from '../values/arguments';
import { reject } from '../values/errors';
import { isObject } from '../values/kinds';
import { createComparator, sortKey } from './ordering';
import { recordMethod } from './recordMethod';
import { recordOperator } from './recordOperator';

/** The expression on which a name was called. */
export interface Subject {
  readonly node: Node;
  readonly shell: Shell;
}

/** `call`, `bind` and `apply(self, [row])` are those of `Function.prototype`. `apply(fn)` is our operator. */
const isFunctionMethod = (name: string, [first, second]: readonly unknown[]): boolean =>
  name === 'call' ||
  name === 'bind' ||
  (name === 'apply' && typeof first !== 'function' && isObject(second));

/** Handles the call `subject.name(...args)`. `toExpression` wraps a recorded node. */
export function recordCall(
  { node, shell }: Subject,
  name: string,
  args: readonly unknown[],
  toExpression: (node: Node) => unknown,
): unknown {
  if (isFunctionMethod(name, args)) {
    return Function.prototype[name as 'call'].apply(shell, args as [unknown]);
  }
  if (name === 'asc' || name === 'desc') {
    checkNoExtra(`${name}()`, args.slice(1));
    return createComparator([sortKey(node, name, args[0])]);
  }
  if (name === 'invoke') {
    const [method, ...rest] = args;
    if (typeof method !== 'string') reject('invoke()', 'a string', method);
    return toExpression(recordMethod(node, method, rest));
  }
  const operator = operatorNamed(name);
  // An expression that is used as a callback takes one value, so any arguments after it would be
  // ignored.
  if (
    (operator === 'apply' || CALLBACK_FIRST.includes(name)) &&
    recordedOf(args[0]) &&
    !REDUCING.includes(name)
  )
    checkNoExtra(`${name}()`, args.slice(1));
  return toExpression(
    operator ? recordOperator(node, operator, args) : recordMethod(node, name, args),
  );
}
