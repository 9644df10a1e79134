// Which values may be compared.
import { constantNode } from '../../core/ast/create';
import type { Node } from '../../core/ast/nodes';
import { readISO } from '../../core/values/isoTime';
import { isArray, isIterable, tagOf } from '../../core/values/kinds';
import { clip, quote } from '../../core/values/show';
import { listed, nearest } from '../messages/nearest';
import { type DataType, leafOf } from '../shapes/DataType';
import { type Family, familyOf, isTextKind, kindOf, TEXT_FORMATS } from '../shapes/families';
import {
  constantOf,
  described,
  isMissingConstant,
  type TypedNode,
  typeOfConstant,
} from './TypedNode';
import { failTypeCheck } from './TypeMismatch';

export interface Comparison {
  readonly node: Node;
  /** True for `gt` and the like, which parse text that is compared with a time. `eq` does not. */
  readonly isOrder: boolean;
  /** True for untrusted input, which may compare only scalar values. */
  readonly isUntrusted: boolean;
}

export const isComposite = ({ type }: DataType): boolean => type === 'list' || type === 'object';

const isISO = (value: unknown): boolean =>
  typeof value === 'string' && Number.isFinite(Number(readISO(value)));

const isNumeral = (value: unknown): boolean =>
  typeof value === 'string' && value.trim() !== '' && Number.isFinite(Number(value));

/** Why no value of this type can equal a text, if none can. */
export function impossibleText(type: DataType, text: string): string | undefined {
  if (type.type !== 'leaf') return undefined;
  const { kind, labels } = type;
  const shown = quote(clip(text, 60));
  if (labels && !labels.includes(text))
    return `${shown} is not one of its values, which are ${listed(labels, quote)}.`;
  if (kind === 'date' && !TEXT_FORMATS.date(text))
    return `${shown} is not a day such as "2024-03-01".`;
  if (kind === 'uuid' && !TEXT_FORMATS.uuid(text))
    return `${shown} is not a UUID, which has 32 digits in lower case and 4 dashes.`;
  return undefined;
}

function checkPossible(node: Node, { type }: TypedNode, other: TypedNode): void {
  const text = constantOf(other);
  if (typeof text !== 'string') return;
  const problem = impossibleText(type, text);
  const meant = problem && type.type === 'leaf' && nearest(text, type.labels ?? []);
  if (problem) failTypeCheck(node, meant ? `${problem} Did you mean ${quote(meant)}?` : problem);
}

/** True for the pairs of different families that `gt` and the like can compare. */
function canOrder({ type }: TypedNode, other: TypedNode): boolean {
  if (kindOf(type) === 'decimal') return isNumeral(constantOf(other));
  return familyOf(type) === 'time' && (familyOf(other.type) === 'day' || isISO(constantOf(other)));
}

function hintFor(families: readonly Family[]): string {
  if (families.includes('list')) return 'Look into a list with .contains(), .some() or .length.';
  if (families.includes('object')) return 'Compare one of its fields.';
  if (families.includes('time'))
    return 'Give a Date, or convert with asDate(). Only gt(), gte(), lt(), lte() and between() read ISO 8601 text.';
  return families.includes('number') && families.includes('text')
    ? 'Give a value of the same kind, or convert the text with asNumber().'
    : 'Give a value of the same kind.';
}

export function checkComparable(comparison: Comparison, a: TypedNode, b: TypedNode): void {
  const { node, isOrder, isUntrusted } = comparison;
  if (isMissingConstant(a) || isMissingConstant(b)) return;
  const whole = [a, b].find(({ type }) => isComposite(type));
  const families = [familyOf(a.type), familyOf(b.type)];
  if (families.includes('any') && !(isUntrusted && whole && whole.node.kind !== 'constant')) return;
  if (whole && (isUntrusted || (isOrder && whole.type.type === 'object')))
    failTypeCheck(
      node,
      `${described(whole)}, which cannot be compared whole. ${hintFor(families)}`,
    );
  const areText = isTextKind(kindOf(a.type)) && isTextKind(kindOf(b.type));
  if (families[0] !== families[1] && !areText && !(isOrder && (canOrder(a, b) || canOrder(b, a))))
    failTypeCheck(node, `${described(a)}, but ${described(b)}. ${hintFor(families)}`);
  if (isOrder) return;
  checkPossible(node, a, b);
  checkPossible(node, b, a);
}

const typedConstant = (value: unknown): TypedNode => ({
  node: constantNode(value),
  type: typeOfConstant(value),
});

function itemsOfConstant(collection: unknown): readonly unknown[] | undefined {
  if (isArray(collection)) return collection;
  const isKeyed = isIterable(collection) && ['Set', 'Map'].includes(tagOf(collection));
  return isKeyed ? [...(collection as Set<unknown>).keys()] : undefined;
}

/** For `in`, `contains` and `includes`. */
export function checkMembership(
  comparison: Comparison,
  collection: TypedNode,
  item: TypedNode,
): void {
  const { node } = comparison;
  const { type } = collection;
  const items = itemsOfConstant(constantOf(collection));
  if (items)
    return items.forEach((value) => checkComparable(comparison, item, typedConstant(value)));
  if (type.type === 'any') return checkComparable(comparison, collection, item);
  if (type.type === 'list') {
    if (type.item.type === 'object' && familyOf(item.type) !== 'object' && !isMissingConstant(item))
      failTypeCheck(
        node,
        'Its items have fields. Test one of them with .some(), as in .some(F.id.eq(1)).',
      );
    const anItem: Node = { kind: 'property', object: collection.node, key: '0' };
    return checkComparable(comparison, { node: anItem, type: type.item }, item);
  }
  if (type.type === 'object') {
    const key = constantOf(item);
    if (typeof key === 'string' && !type.keys.has(key))
      failTypeCheck(node, `It looks among the keys, which are ${listed(type.keys.keys(), quote)}.`);
    return;
  }
  if (!isTextKind(type.kind))
    failTypeCheck(node, `${described(collection)}, which holds nothing. Compare it with .eq().`);
  checkComparable(comparison, { node: collection.node, type: leafOf('text') }, item);
}
