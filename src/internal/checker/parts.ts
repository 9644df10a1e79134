// The types of property reads.
import type { Node } from '../../core/ast/nodes';
import { isShadowed } from '../../core/operators/names';
import { printBriefly } from '../../core/print/print';
import { clip, showKey } from '../../core/values/show';
import { listed, nearest } from '../messages/nearest';
import { ANY, type DataType, INDEX, leafOf } from '../shapes/DataType';
import { isMixed, isTextKind } from '../shapes/families';
import { methodNamesOf } from './methods';
import { described, type TypedNode } from './TypedNode';
import { failTypeCheck } from './TypeMismatch';

/** The type of what a value holds under a key, if it can hold anything there. */
export function partOf(type: DataType, key: string): DataType | undefined {
  if (type.type === 'any') return isMixed(type) ? type : ANY;
  if (type.type === 'object') return type.keys.get(key);
  if (type.type === 'leaf' && !isTextKind(type.kind)) return undefined;
  if (key === 'length') return leafOf('int');
  if (!INDEX.test(key)) return undefined;
  return type.type === 'list' ? type.item : leafOf('text');
}

const isCallable = (type: DataType, key: string): boolean =>
  isShadowed(key) || methodNamesOf(type).includes(key);

function whyNoPart(holder: TypedNode, key: string): string {
  const { type } = holder;
  const shown = clip(showKey(key), 40);
  const isOfItems = type.type === 'list' && type.item.type === 'object' && type.item.keys.has(key);
  if (!isOfItems && isCallable(type, key)) return `${shown} was never called. Write .${shown}(…).`;
  if (type.type === 'object') {
    const meant = nearest(key, type.keys.keys());
    const hint =
      meant === undefined
        ? `The fields are: ${listed(type.keys.keys(), showKey)}.`
        : `Did you mean ${showKey(meant)}?`;
    return `There is no field ${shown}. ${hint}`;
  }
  if (nearest(key, ['length']) && partOf(type, 'length'))
    return `${described(holder)}, which has no field ${shown}. Did you mean length?`;
  if (type.type !== 'list') return `${described(holder)}, which has no fields. Leave out ${shown}.`;
  const list = printBriefly(holder.node);
  const step = printBriefly({ kind: 'property', object: { kind: 'root', name: 'F' }, key });
  return `${list} is a list, and a path does not go through one. Write ${list}.some(${step}.eq(…)) or ${list}.map(${step}).`;
}

export const typeOfPart = (node: Node, holder: TypedNode, key: string): DataType =>
  partOf(holder.type, key) ?? failTypeCheck(node, whyNoPart(holder, key));
