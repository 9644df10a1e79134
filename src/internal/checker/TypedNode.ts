import type { Node } from '../../core/ast/nodes';
import { printBriefly } from '../../core/print/print';
import { isArray, isPlainObject } from '../../core/values/kinds';
import { MAX_SHAPE_DEPTH } from '../shapes/convert';
import { ANY, type DataType, leafOf, listOf } from '../shapes/DataType';
import { commonType, kindOfValue, nameOfType } from '../shapes/families';

export interface TypedNode {
  readonly node: Node;
  readonly type: DataType;
}

export const constantOf = ({ node }: TypedNode): unknown =>
  node.kind === 'constant' ? node.value : undefined;

export const isMissingConstant = ({ node }: TypedNode): boolean =>
  node.kind === 'constant' && node.value == null;

/** For a message, as in "F.title is text". */
export const described = ({ node, type }: TypedNode): string =>
  `${printBriefly(node).replace(/^lit\((.*)\)$/, '$1')} is ${nameOfType(type)}`;

/** `seen` holds the values already visited, since a constant may have shared or cyclic parts. */
export function typeOfConstant(value: unknown, seen = new Set<unknown>(), depth = 0): DataType {
  const kind = kindOfValue(value);
  if (kind) return { ...leafOf(kind), isDate: value instanceof Date };
  if (seen.has(value) || depth > MAX_SHAPE_DEPTH) return ANY;
  seen.add(value);
  const typeOfPart = (part: unknown): DataType => typeOfConstant(part, seen, depth + 1);
  if (isArray(value))
    return listOf(commonType(value.filter((item) => item != null).map(typeOfPart)));
  if (!isPlainObject(value)) return ANY;
  const keys = Object.entries(value).map(([key, part]) => [key, typeOfPart(part)] as const);
  return { type: 'object', keys: new Map(keys) };
}

/** The type of a value that may be any of these. A missing value fits any type. */
export const typeOfChoice = (choices: readonly TypedNode[]): DataType =>
  commonType(choices.filter((choice) => !isMissingConstant(choice)).map(({ type }) => type));
