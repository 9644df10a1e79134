import { constantNode, operatorNode } from '../../../core/ast/create';
import type { Node, OperatorName } from '../../../core/ast/nodes';
import { typeOfConstant } from '../../../internal/checker/TypedNode';
import { type DataType, leafOf, type ObjectType } from '../../../internal/shapes/DataType';
import { type Family, FAMILY_NAMES, familyOf } from '../../../internal/shapes/families';
import { fail, guessing, shown, type Span } from '../lexer/Mistake';
import { writeName } from '../lexer/quoted';

/** In a tree a duration is a number of milliseconds. `missing` is the constant `null`. */
export type TermFamily = Family | 'duration' | 'missing' | 'month';

/** The families that are one value, and not a list or a group of fields. */
export const SINGLE: readonly TermFamily[] = [
  'text',
  'number',
  'boolean',
  'day',
  'time',
  'duration',
];

/** A parsed part of a filter, with its tree and its type. */
export interface Term extends Span {
  readonly node: Node;
  readonly type: DataType;
  readonly family: TermFamily;
  /** True if it reads no field and no parameter, so that a test of it always has the same result. */
  readonly isFixed: boolean;
  /** For a field: its keys, from the row. */
  readonly path: readonly string[] | undefined;
  /** For a day: its node gives a `Date` at midnight in UTC, and not text. */
  readonly isMidnight: boolean;
  /** For a list: it belongs to a row further out. */
  readonly isOuter: boolean;
  /** For a comparison: its field and operator, as in `state = `. */
  readonly lead: string;
}

export function termOf(
  span: Span,
  node: Node,
  type: DataType,
  parts: readonly Term[] | 'row',
): Term {
  const { start, end, text } = span;
  const isFixed = parts !== 'row' && parts.every((part) => part.isFixed);
  // With every key there from the start, a changed copy is several times faster to make.
  return {
    start,
    end,
    text,
    node,
    type,
    family: familyOf(type),
    isFixed,
    path: undefined,
    isMidnight: false,
    isOuter: false,
    lead: '',
  };
}

/** `parts` are the terms that it was calculated from. */
export function constantTerm(
  span: Span,
  value: unknown,
  parts: readonly Term[] | 'row' = [],
): Term {
  const term = termOf(span, constantNode(value), typeOfConstant(value), parts);
  return value == null ? { ...term, family: 'missing' } : term;
}

/** The same term, with more of the text around it, such as its brackets. */
export const at = ({ start, end, text }: Span, term: Term): Term => ({ ...term, start, end, text });

export const isConstant = ({ node }: Term): boolean => node.kind === 'constant';

export const nodesOf = (terms: readonly Term[]): Node[] => terms.map(({ node }) => node);

export const testTerm = (span: Span, name: OperatorName, operands: readonly Term[]): Term =>
  termOf(span, operatorNode(name, nodesOf(operands)), leafOf('boolean'), operands);

export const isTest = ({ family }: Term): boolean => family === 'boolean' || family === 'any';

export const nameOfFamily = (family: TermFamily): string =>
  family === 'duration' || family === 'month'
    ? `a ${family}`
    : family === 'missing'
      ? 'no value'
      : FAMILY_NAMES[family];

/** For a message, as in "title is text". */
export const described = (term: Term): string => `${shown(term)} is ${nameOfFamily(term.family)}`;

/** True for text that is not an enum. If the operator is left out there, either `=` or `~` may be meant. */
export const isFreeText = ({ type }: Term): boolean =>
  type.type === 'leaf' && type.kind === 'text' && !type.labels;

/** The key that identifies an object, such as `name`, if there is exactly one candidate. */
export function namingKeyOf({ keys }: ObjectType): string | undefined {
  const names = [...keys.keys()];
  const naming =
    names.length === 1 ? names : names.filter((key) => /^(name|login|title)$/i.test(key));
  return naming.length === 1 ? naming[0] : undefined;
}

/** Rejects an object, and suggests the field that identifies it. */
export function refuseObject(term: Term, type: ObjectType, problem: string): never {
  const key = namingKeyOf(type);
  const suggestion =
    key === undefined ? undefined : guessing(term, `${term.text}.${writeName(key)}`);
  return fail(term, `${problem} Name one of them, after a dot.`, suggestion);
}

/** Refuses a list or a group of fields, where `purpose` needs one value. */
export function checkSingle(term: Term, purpose: string): void {
  const { type } = term;
  if (type.type !== 'object' && type.type !== 'list') return;
  const problem = `${described(term)}, which cannot be ${purpose}.`;
  if (type.type === 'object') refuseObject(term, type, problem);

  // Of a list of numbers, `scores > 2` more likely asks about the items.
  const meansLength =
    ['compared', 'sorted by'].includes(purpose) && !['number', 'any'].includes(familyOf(type.item));
  fail(
    term,
    `${problem} Use its length, or its items, as in .some() or .max().`,
    meansLength ? guessing(term, `${term.text}.length`) : undefined,
  );
}
