// What each free function takes and gives.
import type { CallName } from '../../core/ast/freeFunctions';
import type { CallNode } from '../../core/ast/nodes';
import { type AggregateName, needsNumbers } from '../../functions/aggregate/Aggregate';
import { settingsOf } from '../../functions/scalar/conversionNode';
import { ANY, type DataType, leafOf, listOf } from '../shapes/DataType';
import { type Family, familyOf, isMixed, kindOf } from '../shapes/families';
import { isWhole } from './comparisons';
import { misfit } from './Misfit';
import { described, type TypedNode } from './TypedNode';

type CallRule = (
  node: CallNode,
  operand: TypedNode,
  args: readonly TypedNode[],
  isLoaded: boolean,
) => DataType;

const A_DATE: DataType = { type: 'leaf', kind: 'timestamp', nullable: true, isDate: true };
const LIKE_TIME: readonly Family[] = ['text', 'number', 'day', 'time', 'any'];

function checkFamily(node: CallNode, operand: TypedNode, families: readonly Family[]): void {
  if (!families.includes(familyOf(operand.type)))
    misfit(node, `${described(operand)}, which cannot be converted. Read another field.`);
}

function checkNumber(node: CallNode, value: TypedNode): void {
  if (isMixed(value.type) || !['number', 'any'].includes(familyOf(value.type)))
    misfit(node, `${described(value)}. Give a number, or convert text with asNumber().`);
}

/** What an aggregate gives for values of this type. */
export function typeOfAggregate(name: AggregateName, value: DataType): DataType {
  if (name === 'count' || name === 'countDistinct') return leafOf('int');
  if (name === 'list') return listOf(value);
  const kind = kindOf(value);
  if (!kind || !needsNumbers(name)) return value;
  return leafOf(name === 'sum' || kind === 'decimal' ? kind : 'number');
}

/** `outer` is the checker's own, since it changes what `F` is. */
export const CALL_RULES: Readonly<Record<Exclude<CallName, 'outer'>, CallRule>> = {
  asNumber(node, operand) {
    checkFamily(node, operand, ['text', 'number', 'any']);
    return leafOf('number');
  },
  asDate(node, operand) {
    checkFamily(node, operand, LIKE_TIME);
    return A_DATE;
  },
  startOf(node, operand) {
    checkFamily(node, operand, LIKE_TIME);
    return settingsOf(node)[0] === 'hour' ? A_DATE : leafOf('date');
  },
  rollup(node, list, [value], isLoaded) {
    const name = node.aggregate as AggregateName;
    if (isMixed(list.type) || !['list', 'any'].includes(list.type.type))
      misfit(node, `${described(list)}. Give a list.`);
    if (!value) return leafOf('int');
    if (needsNumbers(name)) checkNumber(node, value);
    const isUnordered = value.type.type === 'object' && name !== 'countDistinct';
    if (name !== 'count' && name !== 'list' && (isLoaded ? isWhole(value.type) : isUnordered))
      misfit(
        node,
        `${described(value)}, which cannot be compared whole. Give a single value in it.`,
      );
    return typeOfAggregate(name, value.type);
  },
  round(node, operand) {
    checkNumber(node, operand);
    const kind = kindOf(operand.type);
    return kind ? leafOf(kind) : ANY;
  },
};
