// The operand and result types of each operator. `apply` and `switch` contain subtrees, so
// `Checker` handles them.
import type { OperatorName, OperatorNode } from '../../core/ast/nodes';
import { keyReadBy } from '../../core/ast/paths';
import { printBriefly } from '../../core/print/print';
import { show } from '../../core/values/show';
import { ANY, type DataType, leafOf } from '../shapes/DataType';
import { type Arithmetic, commonType, kindOf } from '../shapes/families';
import { typeOfArithmetic } from './arithmetic';
import { checkComparable, checkMembership } from './comparisons';
import { typeOfPart } from './parts';
import { constantOf, isMissingConstant, type TypedNode, typeOfChoice } from './TypedNode';
import { failTypeCheck } from './TypeMismatch';

type Operands = readonly [TypedNode, ...TypedNode[]];
type OperatorRule = (node: OperatorNode, operands: Operands, isUntrusted: boolean) => DataType;

const test = (): DataType => leafOf('boolean');

const calculating: OperatorRule = (node, operands) =>
  typeOfArithmetic(node, node.name as Arithmetic, operands);

const comparing =
  (isOrder: boolean): OperatorRule =>
  (node, [subject, ...others], isUntrusted) => {
    for (const other of others) checkComparable({ node, isOrder, isUntrusted }, subject, other);
    return test();
  };

/**
 * `F.state.eq('a').or('b')` is true on every row, so it is an error. `F.name.or('nobody')` is a
 * default, which is fine.
 */
const junction: OperatorRule = (node, terms) => {
  const isTest = (term: TypedNode): boolean =>
    term.node.kind !== 'constant' && kindOf(term.type) === 'boolean';
  const stray = terms.find(
    (term) =>
      term.node.kind === 'constant' && kindOf(term.type) !== 'boolean' && !isMissingConstant(term),
  );
  if (stray && terms.some(isTest)) {
    const value = show(constantOf(stray));
    failTypeCheck(
      node,
      `${node.name}() needs a test, but ${value} is a constant. Compare a field with it, as in F.a.eq(${value}), or use .in([…]).`,
    );
  }
  return typeOfChoice(terms);
};

/** A computed key may select any of the parts. */
function typeOfAnyPart(node: OperatorNode, { node: holder, type }: TypedNode): DataType {
  if (type.type === 'object') return commonType([...type.keys.values()]);
  if (type.type === 'leaf')
    failTypeCheck(node, `${printBriefly(holder)} has no fields. Read an object or a list.`);
  return type.type === 'list' ? type.item : type;
}

export const OPERATOR_RULES: Readonly<
  Record<Exclude<OperatorName, 'apply' | 'switch'>, OperatorRule>
> = {
  add: calculating,
  sub: calculating,
  mul: calculating,
  div: calculating,
  floorDiv: calculating,
  mod: calculating,
  pow: calculating,
  neg: calculating,
  abs: calculating,
  eq: /* @__PURE__ */ comparing(false),
  ne: /* @__PURE__ */ comparing(false),
  gt: /* @__PURE__ */ comparing(true),
  gte: /* @__PURE__ */ comparing(true),
  lt: /* @__PURE__ */ comparing(true),
  lte: /* @__PURE__ */ comparing(true),
  between: /* @__PURE__ */ comparing(true),
  and: junction,
  or: junction,
  not: test,
  isNil: test,
  orElse: (_node, choices) => typeOfChoice(choices),
  ifElse: (_node, [, ...choices]) => typeOfChoice(choices),
  as: (_node, [{ type }]) => type,
  in(node, [item, collection], isUntrusted) {
    checkMembership({ node, isOrder: false, isUntrusted }, collection!, item);
    return test();
  },
  contains(node, [collection, item], isUntrusted) {
    checkMembership({ node, isOrder: false, isUntrusted }, collection, item!);
    return test();
  },
  get(node, [holder, , ...fallback]) {
    const key = keyReadBy(node);
    const type = key === undefined ? typeOfAnyPart(node, holder) : typeOfPart(node, holder, key);
    return holder.type === ANY ? ANY : typeOfChoice([{ node, type }, ...fallback]);
  },
};
