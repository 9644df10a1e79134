// What each free function takes and gives.
import type { CallName } from '../ast/freeFunctions';
import type { CallNode } from '../ast/nodes';
import { settingsOf } from '../builder/conversionNode';
import { ANY, type DataType, leafOf } from './DataType';
import { type Family, familyOf, isMixed, kindOf } from './families';
import { misfit } from './Misfit';
import { described, type TypedNode } from './TypedNode';

type CallRule = (node: CallNode, operand: TypedNode) => DataType;

const A_DATE: DataType = { type: 'leaf', kind: 'timestamp', nullable: true, isDate: true };
const LIKE_TIME: readonly Family[] = ['text', 'number', 'day', 'time', 'any'];

function checkFamily(node: CallNode, operand: TypedNode, families: readonly Family[]): void {
  if (!families.includes(familyOf(operand.type)))
    misfit(node, `${described(operand)}, which cannot be converted. Read another field.`);
}

export function checkNumber(node: CallNode, value: TypedNode): void {
  if (isMixed(value.type) || !['number', 'any'].includes(familyOf(value.type)))
    misfit(node, `${described(value)}. Give a number, or convert text with asNumber().`);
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
  round(node, operand) {
    checkNumber(node, operand);
    const kind = kindOf(operand.type);
    return kind ? leafOf(kind) : ANY;
  },
};
