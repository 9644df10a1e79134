import type { OperatorName } from '../../../core/ast/nodes';
import type { Arithmetic } from '../../../internal/shapes/families';
import type { Comparison } from '../dialects/Dialect';
import { contains } from './collections/lists';
import { calculate } from './operators/arithmetic';
import { compared } from './operators/comparisons';
import { equal } from './operators/equality';
import { checkCanEqual } from './operators/mismatch';
import { orElse } from './values/choice';
import { all, asValue, not } from './values/conditions';
import type { Context } from './values/Context';
import { isMissing } from './values/scalars';
import type { Condition, Value } from './values/Value';

type Operands = readonly [Value, Value, Value];
type Translation = (operands: Operands, context: Context) => Value;

/**
 * These need their operands as nodes: to translate them as conditions, with another root, or with
 * their sandbox checks.
 */
export type WalkedOperator = 'and' | 'or' | 'not' | 'ifElse' | 'switch' | 'apply' | 'get';

const testing =
  (test: (operands: Operands, context: Context) => Condition): Translation =>
  (operands, context) =>
    asValue(test(operands, context));

const calculating =
  (name: Arithmetic): Translation =>
  (operands, context) =>
    calculate(name, operands, context);
const comparing = (comparison: Comparison): Translation =>
  testing(([a, b], context) => compared(a, comparison, b, context));

function checkedEqual([a, b]: Operands, context: Context): Condition {
  checkCanEqual(a, [b], context);
  return equal(a, b, context);
}

export const TRANSLATIONS: Readonly<Record<Exclude<OperatorName, WalkedOperator>, Translation>> = {
  add: calculating('add'),
  sub: calculating('sub'),
  mul: calculating('mul'),
  div: calculating('div'),
  floorDiv: calculating('floorDiv'),
  mod: calculating('mod'),
  pow: calculating('pow'),
  neg: calculating('neg'),
  abs: calculating('abs'),
  eq: testing(checkedEqual),
  ne: testing((operands, context) => not(checkedEqual(operands, context))),
  gt: comparing('>'),
  gte: comparing('>='),
  lt: comparing('<'),
  lte: comparing('<='),
  between: testing(([a, low, high], context) =>
    all([compared(a, '>=', low, context), compared(a, '<=', high, context)]),
  ),
  isNil: testing(([a], context) => isMissing(a, context)),
  orElse: ([a, fallback], context) => orElse(a, fallback, context),
  in: testing(([item, collection], context) => contains(collection, item, context)),
  contains: testing(([collection, item], context) => contains(collection, item, context)),
  as: ([a]) => a,
};
