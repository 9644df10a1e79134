import type { Node } from '../../core/ast/nodes';
import { ANY, type DataType, leafOf, type ScalarType } from '../shapes/DataType';
import {
  type Arithmetic,
  calculatedKind,
  familyOf,
  isMixed,
  isTextKind,
  kindOf,
} from '../shapes/families';
import { isComposite } from './comparisons';
import { described, isMissingConstant, type TypedNode } from './TypedNode';
import { failTypeCheck } from './TypeMismatch';

/** A time may be stored as text in the row, and `add` would then concatenate it. */
const isStoredTime = (type: DataType): boolean =>
  type.type === 'leaf' && type.kind === 'timestamp' && !type.isDate;

/** A time or a day counts as its milliseconds, and a boolean as 0 or 1. */
function countedKind(node: Node, operand: TypedNode): ScalarType {
  const family = familyOf(operand.type);
  if (family === 'text')
    failTypeCheck(node, `${described(operand)}. Convert it with asNumber() or asDate().`);
  // Unlike an integer, a boolean cannot be mixed with a bigint.
  if (family === 'boolean') return 'number';
  return family === 'number' ? kindOf(operand.type)! : 'int';
}

export function typeOfArithmetic(
  node: Node,
  name: Arithmetic,
  operands: readonly TypedNode[],
): DataType {
  for (const operand of operands) {
    if (isComposite(operand.type) || isMixed(operand.type))
      failTypeCheck(node, `${described(operand)}. Calculate with a number.`);
    if (name === 'add' && isStoredTime(operand.type))
      failTypeCheck(
        node,
        `${described(operand)}, which may be ISO text. Put it in asDate() first.`,
      );
  }
  const present = operands.filter((operand) => !isMissingConstant(operand));
  if (name === 'add' && present.some(({ type }) => isTextKind(kindOf(type)))) return leafOf('text');
  const known = present.filter(({ type }) => type.type !== 'any');
  const kind =
    calculatedKind(
      name,
      known.map((operand) => countedKind(node, operand)),
    ) ??
    failTypeCheck(node, 'A bigint and this number do not mix. Convert the bigint with asNumber().');
  return known.length < present.length ? ANY : leafOf(kind);
}
