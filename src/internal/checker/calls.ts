// The types of calls of scalar functions and of `rollup`, from their definitions.

import type { CallNode } from '../../core/ast/nodes';
import { rollupPartsOf, typeOfAggregate } from '../definitions/AggregateDefinition';
import { resultTypeOf } from '../definitions/Definition';
import { scalarDefinitionOf, settingsOf, type Parameter } from '../definitions/ScalarDefinition';
import type { Total } from '../definitions/Total';
import { ANY, leafOf, type DataType } from '../shapes/DataType';
import { FAMILY_NAMES, familyOf, isMixed } from '../shapes/families';
import { isComposite } from './comparisons';
import { described, type TypedNode } from './TypedNode';
import { failTypeCheck } from './TypeMismatch';

function checkArgument(
  node: CallNode,
  { accepts, converts = [] }: Parameter,
  arg: TypedNode,
): void {
  const families = [...accepts, ...converts];
  const family = familyOf(arg.type);
  // A value that is text on some rows and a number on others suits only a function that takes several kinds.
  if (family === 'any' ? families.length > 1 || !isMixed(arg.type) : families.includes(family))
    return;
  if (families.length > 1)
    failTypeCheck(node, `${described(arg)}, which cannot be converted. Read another field.`);
  const hint = accepts[0] === 'number' ? ', or convert text with asNumber()' : '';
  failTypeCheck(node, `${described(arg)}. Give ${FAMILY_NAMES[accepts[0]!]}${hint}.`);
}

export function typeOfScalarCall(node: CallNode, operands: readonly TypedNode[]): DataType {
  const { parameters, returns } = scalarDefinitionOf(node);
  parameters.forEach((parameter, i) => checkArgument(node, parameter, operands[i]!));
  return resultTypeOf(
    returns,
    operands.map(({ type }) => type),
    settingsOf(node),
  );
}

/** `value` is the aggregate's argument. Only `count()` has none. */
export function typeOfRollup(
  node: CallNode,
  list: TypedNode,
  value: TypedNode | undefined,
  isUntrusted: boolean,
): DataType {
  const [{ definition }] = rollupPartsOf(node);
  const { input } = definition;
  if (isMixed(list.type) || !['list', 'any'].includes(list.type.type))
    failTypeCheck(node, `${described(list)}. Give a list.`);
  if (!value) return typeOfAggregate(definition, ANY);

  if (input === 'number') checkArgument(node, { accepts: ['number'] }, value);
  // Untrusted input may compare only single values. In code, an object can be tested for equality, but has no order.
  const isRefused = isUntrusted
    ? isComposite(value.type)
    : value.type.type === 'object' && input !== 'comparable';
  if (input !== 'test' && input !== 'any' && isRefused)
    failTypeCheck(
      node,
      `${described(value)}, which cannot be compared whole. Give a single value in it.`,
    );
  return typeOfAggregate(definition, value.type);
}

/** The type of an aggregate or a window function inside a calculation. */
export function typeOfTotal(
  node: CallNode,
  { aggregate, hasInput }: Total,
  value: TypedNode,
): DataType {
  if (!aggregate) return hasInput ? value.type : leafOf('int');
  if (aggregate.input === 'number') checkArgument(node, { accepts: ['number'] }, value);
  return typeOfAggregate(aggregate, value.type);
}
