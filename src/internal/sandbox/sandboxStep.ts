// The sandbox rule for each kind of step. A rule may make the step throw, but never changes its
// result.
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
import type { CostCounter } from './CostCounter';
import { FieldAllowlist } from './FieldAllowlist';
import { areSmallSource, inspectResults, replaceStep, type SandboxedStep } from './implementations';
import { functionCallFor, methodFor } from './methods';
import { refuse } from './reach';
import { isSmall } from './sizes';

export interface StepSetting {
  readonly costLimit: CostCounter;
  /** Given if the expression was parsed with `fields`. */
  readonly allowlist: FieldAllowlist | undefined;
  /** Only in a callback can a step run twice on one row, or a value be used twice. */
  readonly isInCallback: boolean;
  /** The methods that the program has allowed by name. */
  readonly methods: readonly string[];
}

/** Sandboxes one node. Returns false if it has no cost, so that an expression of only such nodes needs no budget. */
type SandboxRule<Own extends Node> = (node: Own, setting: StepSetting) => boolean;

const free = (): boolean => false;

function replaced(node: Node, step: SandboxedStep): true {
  replaceStep(node, step);
  return true;
}

/** An operator that is charged before it runs. `isCheap` is the source of a test that skips the charge. */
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
    source(names, writer, sandboxed) {
      const usual = source(node, { ...writer, withValues: (_nodes, use) => use(...names) });
      return `${isCheap(names)}?(${usual}):${sandboxed}`;
    },
  });
}

const calculating: SandboxRule<OperatorNode> = (node, { costLimit }) =>
  paying(
    node,
    (a, b) => payForArithmetic(node, costLimit, a, b),
    ([a, b = a]) => areBoth('number', a!, b!),
  );

/** Outside a callback it runs only once, on values that are in the row or the expression, or were already charged. */
const comparing: SandboxRule<OperatorNode> = (node, { costLimit, isInCallback }) =>
  isInCallback &&
  paying(
    node,
    (a, b, c) => [b, c].forEach((other) => payForComparison(node, costLimit, a, other)),
    areSmallSource,
  );

/** For a step that traverses the value of `operand` this many `times`. */
function payingFor(operand: Node, costLimit: CostCounter, times = 1): true {
  if (operand.kind !== 'constant' || !isSmall(operand.value))
    inspectResults(operand, (value) =>
      costLimit.spend(operand, costLimit.compare(operand, value) * (times - 1)),
    );
  return true;
}

const OPERATOR_RULES: Readonly<Record<OperatorName, SandboxRule<OperatorNode>>> = {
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
  switch({ operands: [subject, list] }, { costLimit }) {
    const cases = (list as ArrayNode).items as readonly ArrayNode[];
    for (const { items } of cases) payingFor(items[0]!, costLimit);
    return payingFor(subject!, costLimit, cases.length);
  },
  in(node, { costLimit }) {
    const contains = containsFor(node, costLimit, node.operands[1]!);
    return replaced(node, { run: (item, collection) => contains(collection, item) });
  },
  contains: (node, { costLimit }) =>
    replaced(node, { run: containsFor(node, costLimit, node.operands[0]!) }),
  get: (node, { costLimit, allowlist }) =>
    replaced(node, { run: getFor(node, costLimit, allowlist) }),
  apply: (node, { costLimit }) =>
    node.operands[1]!.kind !== 'callback' &&
    replaced(node, { run: functionCallFor(node, costLimit) }),
};

const payingForResult = (node: Node, costLimit: CostCounter): void =>
  inspectResults(node, (result) =>
    isObject(result) ? costLimit.build(node, result) : costLimit.convert(node, result),
  );

const scalarCall: SandboxRule<CallNode> = (node, { costLimit, isInCallback }) => {
  const { cost } = scalarDefinitionOf(node);
  if (cost === 'builds') payingForResult(node, costLimit);
  // Outside a callback it runs only once, on values that are in the row or the expression, or were
  // already charged.
  const paysForOperands = cost !== 'none' && isInCallback;
  if (paysForOperands) for (const operand of operandsOf(node)) payingFor(operand, costLimit);
  return paysForOperands || cost === 'builds';
};

/** The callback is charged for each call. This charges for adding, comparing or keeping the values. */
const rollup: SandboxRule<CallNode> = (node, { costLimit }) => {
  const [{ definition }, callback] = rollupPartsOf(node);
  if (definition.cost === 'builds') payingForResult(node, costLimit);
  if (definition.cost !== 'none') payingFor(callback!.body, costLimit);
  // A Set is copied, even to be counted.
  inspectResults(node.operand, (list) =>
    costLimit.spend(node, tagOf(list) === 'Set' ? (list as Set<unknown>).size : 0),
  );
  return true;
};

/** If a function from the row were put under a key such as `trim` or `valueOf`, it could be called. */
function checkHoldsNoFunction(node: ObjectNode, object: Dictionary): void {
  node.keys.forEach((key, i) => {
    if (typeof object[key] === 'function' && node.values[i]!.kind !== 'constant')
      refuse(node, 'may not hold a function. Read a field, not a method.');
  });
}

/** Source for a test that a call needs no charge: its string is short, or its callback is charged for each item. */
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

const RULES: ByKind<boolean, StepSetting> = {
  root: free,
  constant: free,
  // `sandboxTree` charges for each call of their bodies.
  callback: () => true,
  ordering({ keys }, { costLimit }) {
    for (const { by } of keys) payingFor(by, costLimit);
    return true;
  },
  function(node, { costLimit }) {
    inspectResults(node, (result) => costLimit.receive(node, result, 0));
    return true;
  },
  property(node, { allowlist }) {
    const { key } = node;
    if (!allowlist) return false;
    return replaced(node, {
      run: (holder) => allowlist.read(node, holder, key),
      // Reading a literal key is several times faster than reading a computed one.
      source: isInheritedName(key)
        ? undefined
        : ([holder], { constant }) =>
            `${constant(allowlist)}.checked(${constant(node)},${holder},${quote(key)},${holder}?.[${quote(key)}])`,
    });
  },
  method: (node, { costLimit, allowlist, methods }) =>
    replaced(node, {
      run: methodFor(node, costLimit, allowlist, methods.includes(node.name)),
      skipsMissing: true,
      source([subject, ...args], _writer, sandboxed) {
        const isCheap = cheapCallSource(node, subject!, args);
        return isCheap
          ? `${isCheap}?${subject}[${quote(node.name)}](${args}):${sandboxed}`
          : sandboxed;
      },
    }),
  operator: (node, setting) => OPERATOR_RULES[node.name](node, setting),
  array(node, { costLimit, isInCallback }) {
    if (isInCallback) inspectResults(node, (list) => costLimit.build(node, list as unknown[]));
    return isInCallback;
  },
  object(node, { costLimit, isInCallback }) {
    inspectResults(node, (object) => {
      checkHoldsNoFunction(node, object as Dictionary);
      if (isInCallback) costLimit.build(node, object as Dictionary);
    });
    return isInCallback;
  },
  call: (node, setting) =>
    !isOuter(node) && (node.name === 'rollup' ? rollup : scalarCall)(node, setting),
};

/** Changes the node in place, so it must be freshly parsed and not shared. Returns true if it uses the budget. */
export const sandboxStep = (node: Node, setting: StepSetting): boolean =>
  visit(RULES, node, setting);
