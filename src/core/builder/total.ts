import type { Node } from '../ast/nodes';
import { isPlainObject } from '../values/kinds';

/** Under this key, an aggregate has its node, and the error for using it as a value of one row. */
export const TOTAL = Symbol.for('anyfield.total');

interface Total {
  readonly node: Node;
  misuse(): Error;
}

export const totalIn = (value: unknown): Total | false =>
  isPlainObject(value) && Object.hasOwn(value, TOTAL) && (value[TOTAL] as Total);

/** An aggregate such as `max(F.n)` is an object. As a constant it would equal nothing. */
export function checkNotAggregate(value: unknown): void {
  const total = totalIn(value);
  if (total) throw total.misuse();
}
