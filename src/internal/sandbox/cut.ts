// When an expression uses an object as a whole, the object is reduced to the keys that its shape
// declares.
import type { Node } from '../../core/ast/nodes';
import { implementationOf, withImplementation } from '../../core/compile/NodeImplementation';
import { readKey, writeKey } from '../../core/values/keys';
import { isArray, isObject } from '../../core/values/kinds';
import type { DataType, ObjectType } from '../shapes/DataType';
import type { CostCounter } from './CostCounter';
import { mapResults } from './implementations';

/** True if a value of this type could hold a key that is not declared. */
export const needsCut = (type: DataType): boolean =>
  type.type === 'object' || (type.type === 'list' && needsCut(type.item));

function cut(value: unknown, type: DataType, pay: (units: number) => void): unknown {
  if (!isObject(value) || !needsCut(type)) return value;
  if (type.type === 'list') {
    if (!isArray(value)) return undefined;
    pay(value.length);
    return Array.from(value, (item) => cut(item, type.item, pay));
  }
  const copy = {};
  for (const [key, partType] of (type as ObjectType).keys) {
    const part = readKey(value, key);
    if (part === undefined) continue;
    pay(1);
    writeKey(copy, key, cut(part, partType, pay));
  }
  return copy;
}

export function cutResults(node: Node, type: DataType, costLimit: CostCounter): void {
  const pay = (units: number): void => costLimit.spend(node, units);
  mapResults(node, (value) => cut(value, type, pay));
  withImplementation(node, { ...implementationOf(node)!, cutTo: type });
}
