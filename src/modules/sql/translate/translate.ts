// Walks a tree and translates it. The translations of single steps are in the subfolders.
//
// A test has two forms. The one for `WHERE` may be `NULL` where it fails, and so can use an index.
// The one for `not` and for values is never `NULL`.
//
// A value remembers its column through subqueries, so that a constant can be converted to the
// column's type, and not the reverse.
//
// A to-one relation is joined when it is first read, so the `FROM` clause is written last. A
// to-many relation stays a subquery template until it is fetched, so its items keep their types and
// relations.
import { constantNode } from '../../../core/ast/create';
import { termsOf } from '../../../core/ast/junctions';
import { measureOf } from '../../../core/ast/measure';
import {
  visit,
  type ArrayNode,
  type ByKind,
  type CallNode,
  type MethodNode,
  type Node,
  type OperatorName,
  type OperatorNode,
} from '../../../core/ast/nodes';
import { isOuter } from '../../../core/ast/paths';
import { operandNode } from '../../../core/builder/operands';
import { toClosure } from '../../../core/compile/closures';
import { implementationOf } from '../../../core/compile/NodeImplementation';
import { hasMethod, isAsyncIterable, isObject } from '../../../core/values/kinds';
import type { SummaryColumn } from '../../../functions/columns/planSummary';
import type { ScalarName } from '../../../functions/scalar';
import { rollupPartsOf } from '../../../internal/definitions/AggregateDefinition';
import { operandsOf, settingsOf } from '../../../internal/definitions/ScalarDefinition';
import { checkNoTotal, totalOf } from '../../../internal/definitions/Total';
import type { DataType } from '../../../internal/shapes/DataType';
import { caseOf } from '../fragment/Sql';
import { foldConstant, refuse, toTranslationError } from '../fragment/TranslationError';
import { get, property } from './collections/access';
import { cutValue } from './collections/cut';
import { checkedList } from './collections/itemRows';
import { quantify } from './collections/lists';
import { filtered, mapped } from './collections/listSteps';
import { supported, type LoopTranslation } from './functions/FunctionTable';
import { rollup } from './functions/rollup';
import { functionsOf, methodTranslation } from './functions/tables';
import { equal } from './operators/equality';
import { checkCanEqual } from './operators/mismatch';
import { TRANSLATIONS, type WalkedOperator } from './operatorTable';
import {
  callbackOf,
  checkRelationAllowed,
  comesFromOutside,
  inLoopOver,
  inside,
  type Test,
  type TranslationScope,
} from './scope';
import { SqlSizeLimit } from './SqlSizeLimit';
import { choose, junctionValue, type Branch } from './values/choice';
import { all, ALWAYS, any, asValue, NEVER, not, uncertain } from './values/conditions';
import { truthOf } from './values/scalars';
import {
  constant,
  isMissingConstant,
  type Condition,
  type Constant,
  type Value,
} from './values/Value';

const valuesOf = (nodes: readonly Node[], scope: TranslationScope): Value[] =>
  nodes.map(scope.sizeLimit.together((node) => valueOf(node, scope)));

function refuseFunction(): never {
  return refuse('A function runs only in JavaScript. Write it as an expression.');
}

const areConstants = (values: readonly Value[]): values is Constant[] =>
  values.every((value) => value.type === 'constant');

/**
 * Folds constants with the in-memory evaluator, so that SQL gets the same value. A step of a parsed
 * expression stays sandboxed.
 */
function folded(node: MethodNode | OperatorNode, values: readonly unknown[]): unknown {
  const sandboxed = implementationOf(node)?.onValues;
  if (sandboxed) return foldConstant(() => sandboxed(...values));
  const operands = values.map(constantNode);
  const step: Node =
    node.kind === 'method'
      ? { ...node, object: operands[0]!, args: operands.slice(1) }
      : { kind: 'operator', name: node.name, operands };
  return foldConstant(() => toClosure(step)(undefined));
}

const foldedValue = (node: MethodNode | OperatorNode, values: readonly Constant[]): Value =>
  constant(
    folded(
      node,
      values.map(({ value }) => value),
    ),
  );

/** As a constant, either of these would compare false on every row. */
function checkedConstant(value: unknown): Value {
  if (hasMethod(value, 'then') || isAsyncIterable(value))
    refuse('It is a promise or a query, not a value. Await it, or its collect(), first.');
  return constant(value);
}

function methodWithCallback(
  { object, args: [callback] }: MethodNode,
  { loop }: LoopTranslation,
  subject: Value,
  around: TranslationScope,
): Value {
  const scope = inLoopOver(subject, object, around);
  const { context } = scope;
  if (callback?.kind !== 'callback') refuseFunction();
  if (loop === 'map')
    return mapped(checkedList(subject), callbackOf(callback, valueOf, scope), context);
  if (loop === 'filter')
    return filtered(checkedList(subject), callbackOf(callback, testOf, scope), context);
  const test = scope.sizeLimit.together((item: Value) =>
    testOf(callback.body, inside(scope, item)),
  );
  return quantify(loop, subject, test, context);
}

function method(node: MethodNode, scope: TranslationScope): Value {
  const { name, args } = node;
  const subject = valueOf(node.object, scope);
  if (isMissingConstant(subject)) return constant(undefined);
  const translation = methodTranslation(name, scope.context);
  if ('loop' in translation) return methodWithCallback(node, translation, subject, scope);
  const {
    arity: [fewest, most],
    translate,
  } = translation;
  if (args.length < fewest || args.length > most)
    refuse(
      `SQL has no form of it with these arguments. Give it ${args.length < fewest ? fewest : most}.`,
    );
  const values = [subject, ...valuesOf(args, scope)];
  if (areConstants(values)) return foldedValue(node, values);
  return translate(subject, values.slice(1), scope.context, node);
}

function scalarCall(node: CallNode, scope: TranslationScope): Value {
  if (totalOf(node)) checkNoTotal(node);
  const { context } = scope;
  const values = valuesOf(operandsOf(node), scope);
  if (areConstants(values))
    return constant(
      foldConstant(() => implementationOf(node)!.onValues!(...values.map(({ value }) => value))),
    );
  const translate = supported(functionsOf(context).scalars[node.name as ScalarName]);
  return translate(context, ...([...values, ...settingsOf(node)] as never[]));
}

function rollupCall(node: CallNode, scope: TranslationScope): Value {
  const [aggregate, callback] = rollupPartsOf(node);
  const translate = aggregate.definition.input === 'test' ? testOf : valueOf;
  const list = valueOf(node.operand, scope);
  const argument =
    callback && callbackOf<Value>(callback, translate, inLoopOver(list, node.operand, scope));
  return rollup(list, aggregate, argument, scope.context);
}

function outerCall({ operand }: CallNode, scope: TranslationScope): Value {
  if (scope.roots.length === 1)
    refuse('It has no row to read here. Use it in a callback, such as that of .some().');
  return valueOf(operand, { ...scope, roots: scope.roots.slice(1), isFromOutside: true });
}

const junction = (node: OperatorNode, scope: TranslationScope): Value =>
  junctionValue(node.name as 'and' | 'or', valuesOf(termsOf(node), scope), scope.context);

const WALKED: Readonly<
  Record<WalkedOperator, (node: OperatorNode, scope: TranslationScope) => Value>
> = {
  and: junction,
  or: junction,
  not: (node, scope) => asValue(testOf(node, scope)),
  ifElse: ({ operands: [test, yes, no] }, scope) =>
    choose([[testOf(test!, scope), valueOf(yes!, scope)]], valueOf(no!, scope), scope.context),
  switch({ operands: [subject, cases, otherwise] }, scope) {
    const value = valueOf(subject!, scope);
    const keys: Value[] = [];
    const isCase = scope.sizeLimit.together((key: Node) => {
      keys.push(valueOf(key, scope));
      return equal(value, keys.at(-1)!, scope.context);
    });
    const resultOf = scope.sizeLimit.together((result: Node) => valueOf(result, scope));
    const branches = (cases as ArrayNode).items.map((pair): Branch => {
      const [key, result] = (pair as ArrayNode).items;
      return [isCase(key!), resultOf(result!)];
    });
    checkCanEqual(value, keys, scope.context);
    return choose(
      branches,
      otherwise ? valueOf(otherwise, scope) : constant(undefined),
      scope.context,
    );
  },
  apply({ operands: [subject, fn] }, scope) {
    if (fn!.kind !== 'callback') refuseFunction();
    const isFromOutside = comesFromOutside(subject!, scope);
    return valueOf(fn!.body, { ...inside(scope, valueOf(subject!, scope)), isFromOutside });
  },
  get(node, scope) {
    const values = valuesOf(node.operands, scope);
    if (areConstants(values)) return foldedValue(node, values);
    const [holder, key] = values;
    if (key!.type === 'constant' && !isObject(key!.value))
      checkRelationAllowed(node, holder!, key!.value, scope);
    return get(values, scope.context, (container, key) => folded(node, [container, key]));
  },
};

const isWalked = (name: OperatorName): name is WalkedOperator => name in WALKED;

function operator(node: OperatorNode, scope: TranslationScope): Value {
  const { name } = node;
  if (isWalked(name)) return WALKED[name](node, scope);
  const values = valuesOf(node.operands, scope);
  if (areConstants(values)) return foldedValue(node, values);
  return TRANSLATIONS[name](values as [Value, Value, Value], scope.context);
}

const VALUES: ByKind<Value, TranslationScope> = {
  root: (_node, { roots }) => roots[0]!,
  constant: ({ value }) => checkedConstant(value),
  function: (node, { totals }) => totals?.get(node) ?? refuseFunction(),
  callback: refuseFunction,
  ordering: () => refuse('A sort order is not a value. Give it to sort().'),
  property(node, scope) {
    const holder = valueOf(node.object, scope);
    checkRelationAllowed(node, holder, node.key, scope);
    return property(holder, node.key, scope.context);
  },
  array: ({ items }, scope) => ({ type: 'tuple', items: valuesOf(items, scope) }),
  object({ keys, values }, scope) {
    const parts = valuesOf(values, scope);
    return { type: 'fields', entries: new Map(keys.map((key, i) => [key, parts[i]!])) };
  },
  method,
  call: (node, scope) =>
    (isOuter(node) ? outerCall : node.name === 'rollup' ? rollupCall : scalarCall)(node, scope),
  operator,
};

/** Well within the limits of our stack and of the databases' parsers. */
const MAX_DEPTH = 400;

function checkDepth(node: Node): void {
  if (measureOf(node).depth > MAX_DEPTH) {
    refuse(
      `It is more than ${MAX_DEPTH} steps deep. Use .switch() for many cases, and .in() for many values.`,
    );
  }
}

/** Calls `translate` on a node, enforces the limits, and names the node in any refusal. */
function translated<Result extends Value>(
  node: Node,
  scope: TranslationScope,
  translate: (node: Node, scope: TranslationScope) => Result,
): Result {
  const implementation = implementationOf(node);
  const costLimit = implementation?.costLimit;
  if (costLimit && costLimit !== scope.sizeLimit.costLimit) {
    return costLimit.run(undefined, () =>
      translated(
        node,
        { ...scope, sizeLimit: new SqlSizeLimit(costLimit), listed: implementation.listed },
        translate,
      ),
    );
  }
  try {
    checkDepth(node);
    const value = translate(node, scope);
    scope.sizeLimit.pay(node, value);
    return value;
  } catch (error) {
    throw toTranslationError(node, error);
  }
}

function translateValue(node: Node, scope: TranslationScope): Value {
  const value = visit(VALUES, node, scope);
  const allowed = implementationOf(node)?.cutTo as DataType | undefined;
  return allowed ? cutValue(value, allowed, scope.context) : value;
}

export const valueOf = (node: Node, scope: TranslationScope): Value =>
  translated(node, scope, translateValue);

function chosenTest({ operands }: OperatorNode, scope: TranslationScope): Condition {
  const [test, yes, no] = operands.map((operand) => testOf(operand, scope)) as [
    Condition,
    Condition,
    Condition,
  ];
  if (test === ALWAYS || test === NEVER) return test === ALWAYS ? yes : no;
  return uncertain(caseOf([[test.sql, yes.sql]], no.sql));
}

const testsOf = (node: OperatorNode, scope: TranslationScope): Condition[] =>
  termsOf(node).map(scope.sizeLimit.together((term) => testOf(term, scope)));

/** When only their truth is used, the operands of these need not have the same type. */
const TESTS: Partial<
  Record<OperatorName, (node: OperatorNode, scope: TranslationScope) => Condition>
> = {
  and: (node, scope) => all(testsOf(node, scope)),
  or: (node, scope) => any(testsOf(node, scope)),
  not: ({ operands }, scope) => not(testOf(operands[0]!, scope)),
  ifElse: chosenTest,
};

function translateTest(node: Node, scope: TranslationScope): Condition {
  const test = node.kind === 'operator' && TESTS[node.name];
  if (test) return test(node, scope);
  const single: Test = (inner) => truthOf(translateValue(node, inner), inner.context);
  return scope.enclose ? scope.enclose(single, scope) : single(scope);
}

export const testOf = (node: Node, scope: TranslationScope): Condition =>
  translated(node, scope, translateTest);

/** What a column of `summarize` or `annotate` takes from each row. `count()` takes a test that always holds. */
export function inputOf({ aggregate, field }: SummaryColumn, scope: TranslationScope): Value {
  if (!field) return ALWAYS;
  return (aggregate?.definition.input === 'test' ? testOf : valueOf)(operandNode(field), scope);
}
