// Which guard each kind of step gets. A guard throws, or leaves the result as it is.
import {
  type ArrayNode,
  type ByKind,
  type CallNode,
  type MethodNode,
  type Node,
  type ObjectNode,
  type OperatorName,
  type OperatorNode,
  visit,
} from '../../core/ast/nodes';
import { isOuter } from '../../core/ast/paths';
import { OPERATORS } from '../../core/operators';
import { areBoth } from '../../core/operators/Operator';
import { isInheritedName } from '../../core/values/keys';
import { type Dictionary, isObject, tagOf } from '../../core/values/kinds';
import { quote } from '../../core/values/show';
import { rollupPartsOf } from '../definitions/AggregateDefinition';
import { DEFAULT_METHODS } from '../definitions/methods';
import { operandsOf, scalarDefinitionOf } from '../definitions/ScalarDefinition';
import { payForArithmetic } from './arithmetic';
import { containsFor, getFor, payForComparison } from './collections';
import type { Meter } from './CostCounter';
import { Fence } from './FieldAllowlist';
import { areSmallSource, type GuardedStep, inspectResults, replaceStep } from './implementations';
import { functionCallFor, methodFor } from './methods';
import { refuse } from './reach';
import { isSmall } from './sizes';

export interface StepSetting {
  readonly meter: Meter;
  /** There is one if the text has `fields`. */
  readonly fence: Fence | undefined;
  /** Only in a callback can a step run twice on one row, or a value be used twice. */
  readonly isInCallback: boolean;
}

/** Guards one node. False if it needs no guard, so that a text of such nodes needs no budget. */
type Guard<Own extends Node> = (node: Own, setting: StepSetting) => boolean;

const free = (): boolean => false;

function replaced(node: Node, step: GuardedStep): true {
  replaceStep(node, step);
  return true;
}

/** An operator that pays first, unless `isCheap` is source for a test that it need not. */
function paying(
  node: OperatorNode,
  pay: (a: unknown, b: unknown, c: unknown) => void,
  isCheap: (names: string[]) => string,
): true {
  const { run, source } = OPERATORS[node.name];
  return replaced(node, {
    run(a, b, c) {
      pay(a, b, c);
      return run!(a, b, c);
    },
    source(names, writer, guarded) {
      const usual = source(node, { ...writer, withValues: (_nodes, use) => use(...names) });
      return `${isCheap(names)}?(${usual}):${guarded}`;
    },
  });
}

const calculating: Guard<OperatorNode> = (node, { meter }) =>
  paying(
    node,
    (a, b) => payForArithmetic(node, meter, a, b),
    ([a, b = a]) => areBoth('number', a!, b!),
  );

/** Outside a callback it runs once, on values that are in the row or the text, or were paid for. */
const comparing: Guard<OperatorNode> = (node, { meter, isInCallback }) =>
  isInCallback &&
  paying(
    node,
    (a, b, c) => [b, c].forEach((other) => payForComparison(node, meter, a, other)),
    areSmallSource,
  );

/** For a step that goes through the value of `operand`, as many `times`. */
function payingFor(operand: Node, meter: Meter, times = 1): true {
  if (operand.kind !== 'constant' || !isSmall(operand.value))
    inspectResults(operand, (value) =>
      meter.spend(operand, meter.compare(operand, value) * (times - 1)),
    );
  return true;
}

const OPERATOR_GUARDS: Readonly<Record<OperatorName, Guard<OperatorNode>>> = {
  add: calculating,
  sub: calculating,
  mul: calculating,
  div: calculating,
  floorDiv: calculating,
  mod: calculating,
  pow: calculating,
  neg: calculating,
  abs: calculating,
  eq: comparing,
  ne: comparing,
  gt: comparing,
  gte: comparing,
  lt: comparing,
  lte: comparing,
  between: comparing,
  and: free,
  or: free,
  not: free,
  isNil: free,
  orElse: free,
  ifElse: free,
  as: free,
  switch({ operands: [subject, list] }, { meter }) {
    const cases = (list as ArrayNode).items as readonly ArrayNode[];
    for (const { items } of cases) payingFor(items[0]!, meter);
    return payingFor(subject!, meter, cases.length);
  },
  in(node, { meter }) {
    const contains = containsFor(node, meter, node.operands[1]!);
    return replaced(node, { run: (item, collection) => contains(collection, item) });
  },
  contains: (node, { meter }) =>
    replaced(node, { run: containsFor(node, meter, node.operands[0]!) }),
  get: (node, { meter, fence }) => replaced(node, { run: getFor(node, meter, fence) }),
  apply: (node, { meter }) =>
    node.operands[1]!.kind !== 'callback' && replaced(node, { run: functionCallFor(node, meter) }),
};

const payingForResult = (node: Node, meter: Meter): void =>
  inspectResults(node, (result) =>
    isObject(result) ? meter.build(node, result) : meter.spell(node, result),
  );

const scalarCall: Guard<CallNode> = (node, { meter, isInCallback }) => {
  const { cost } = scalarDefinitionOf(node);
  if (cost === 'builds') payingForResult(node, meter);
  // Outside a callback it runs once, on values that are in the row or the text, or were paid for.
  const paysForOperands = cost !== 'none' && isInCallback;
  if (paysForOperands) for (const operand of operandsOf(node)) payingFor(operand, meter);
  return paysForOperands || cost === 'builds';
};

/** Its callback pays for each call. What is left is to add, compare or keep the values. */
const rollup: Guard<CallNode> = (node, { meter }) => {
  const [{ definition }, callback] = rollupPartsOf(node);
  if (definition.cost === 'builds') payingForResult(node, meter);
  if (definition.cost !== 'none') payingFor(callback!.body, meter);
  // A Set is copied, even to be counted.
  inspectResults(node.operand, (list) =>
    meter.spend(node, tagOf(list) === 'Set' ? (list as Set<unknown>).size : 0),
  );
  return true;
};

/** A function that is found on a row and put under a key such as `trim` or `valueOf` would be called. */
function checkHoldsNoFunction(node: ObjectNode, object: Dictionary): void {
  node.keys.forEach((key, i) => {
    if (typeof object[key] === 'function' && node.values[i]!.kind !== 'constant')
      refuse(node, 'may not hold a function. Read a field, not a method.');
  });
}

/** Source for a test that a call needs no guard: its text is short, or its callback pays for each item. */
function cheapCallSource(
  { name, args }: MethodNode,
  subject: string,
  names: string[],
): string | undefined {
  if (!DEFAULT_METHODS.has(name)) return undefined;
  if (args.length === 1 && args[0]!.kind === 'callback') return `Array.isArray(${subject})`;
  if (!(name in String.prototype)) return undefined;
  return `typeof ${subject}=="string"&&${areSmallSource([subject, ...names])}`;
}

const GUARDS: ByKind<boolean, StepSetting> = {
  root: free,
  constant: free,
  // Their bodies pay for each call, which `guardTree` sees to.
  callback: () => true,
  ordering({ keys }, { meter }) {
    for (const { by } of keys) payingFor(by, meter);
    return true;
  },
  function(node, { meter }) {
    inspectResults(node, (result) => meter.receive(node, result, 0));
    return true;
  },
  property(node, { fence }) {
    const { key } = node;
    if (!fence) return false;
    return replaced(node, {
      run: (holder) => fence.read(node, holder, key),
      // A read that is written out is several times faster than one by a computed key.
      source: isInheritedName(key)
        ? undefined
        : ([holder], { constant }) =>
            `${constant(fence)}.checked(${constant(node)},${holder},${quote(key)},${holder}?.[${quote(key)}])`,
    });
  },
  method: (node, { meter, fence }) =>
    replaced(node, {
      run: methodFor(node, meter, fence),
      skipsMissing: true,
      source([subject, ...args], _writer, guarded) {
        const isCheap = cheapCallSource(node, subject!, args);
        return isCheap ? `${isCheap}?${subject}[${quote(node.name)}](${args}):${guarded}` : guarded;
      },
    }),
  operator: (node, setting) => OPERATOR_GUARDS[node.name](node, setting),
  array(node, { meter, isInCallback }) {
    if (isInCallback) inspectResults(node, (list) => meter.build(node, list as unknown[]));
    return isInCallback;
  },
  object(node, { meter, isInCallback }) {
    inspectResults(node, (object) => {
      checkHoldsNoFunction(node, object as Dictionary);
      if (isInCallback) meter.build(node, object as Dictionary);
    });
    return isInCallback;
  },
  call: (node, setting) =>
    !isOuter(node) && (node.name === 'rollup' ? rollup : scalarCall)(node, setting),
};

/** For a node that the parser has just made, and nobody else holds. True if it draws on the budget. */
export const guardStep = (node: Node, setting: StepSetting): boolean =>
  visit(GUARDS, node, setting);
