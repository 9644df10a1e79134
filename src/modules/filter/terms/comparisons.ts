// The comparison operators, and `between`.
import { constantNode } from '../../../core/ast/create';
import { numberKey } from '../../../core/values/exactNumbers';
import { impossibleText } from '../../../internal/checker/comparisons';
import { constantOf } from '../../../internal/checker/TypedNode';
import { nearest } from '../../../internal/messages/nearest';
import { kindOf } from '../../../internal/shapes/families';
import { fail, shown, type Span } from '../lexer/Mistake';
import { writeName, writeText } from '../lexer/quoted';
import { converted } from './conversions';
import { daysOf } from './periods';
import type { Reading } from './Reading';
import {
  checkSingle,
  described,
  isConstant,
  nameOfFamily,
  testTerm,
  type Term,
  type TermFamily,
} from './Term';
import {
  asDateField,
  asMidnight,
  asTime,
  dayOfTime,
  edgeOfDay,
  isTemporal,
  unquoted,
} from './times';

export const RELATIONS = {
  '=': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'lte',
  '>': 'gt',
  '>=': 'gte',
} as const;
export type Relation = keyof typeof RELATIONS;

export const isRelation = (symbol: string | undefined): symbol is Relation =>
  Object.hasOwn(RELATIONS, symbol!);

const FLIPPED: Readonly<Record<Relation, Relation>> = {
  '=': '=',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

const EXAMPLES: Partial<Record<TermFamily, string>> = {
  text: 'between quotes',
  number: 'such as 5',
  time: 'such as 2024-03-01 or now() - 7d',
  day: 'such as 2024-03-01 or today()',
  duration: 'such as 7d or 12h',
};

/** The constant as it would be typed for a field of this family, if that surely means the same. */
function retyped(constant: Term, family: TermFamily): string | undefined {
  if (!constant.isFixed || !isConstant(constant)) return undefined;
  const text = String(constantOf(constant));
  // A whole number may be a code or a title. As text, a day or a fraction would miss its other formats.
  if (family === 'text')
    return /^(\d+|true|false)$/i.test(constant.text) ? writeText(constant.text) : undefined;
  if (family === 'number')
    return constant.family === 'text' && /^-?\d+(\.\d+)?$/.test(text) ? text : undefined;
  if (family !== 'boolean' || constant.family === 'duration') return undefined;
  return /^(true|yes|1)$/i.test(text) ? 'true' : /^(false|no|0)$/i.test(text) ? 'false' : undefined;
}

function hintFor(subject: Term, other: Term): string {
  if (subject.family === 'text' && other.family === 'number')
    return `Text is compared alphabetically. If it holds only numbers, write number(${shown(subject)}).`;
  if (subject.family === 'text' && isTemporal(other.family))
    return `Text is compared alphabetically. If it holds only dates such as 2024-03-01, write date(${shown(subject)}).`;
  return `Compare it with ${`${nameOfFamily(subject.family)} ${EXAMPLES[subject.family] ?? ''}`.trim()}.`;
}

function refuseMismatch(subject: Term, other: Term): never {
  // In `state = closed`, the value may be the name of a field as well.
  const isLabel = subject.type.type === 'leaf' && subject.type.labels?.includes(other.text);
  const suggestion = isLabel ? writeText(other.text) : retyped(other, subject.family);
  const hint = isLabel ? 'Put its value between quotes.' : hintFor(subject, other);
  return fail(other, `${described(subject)}, but ${described(other)}. ${hint}`, suggestion);
}

/** A number literal is a double, so it would be rounded before it was compared with an exact value. */
function checkDigits(subject: Term, other: Term): void {
  const value = constantOf(other);
  if (kindOf(subject.type) !== 'decimal' || !other.isFixed || typeof value !== 'number') return;
  const isNumeral = Number.isFinite(Number(other.text));
  const isExact = isNumeral
    ? typeof numberKey(other.text) === 'number'
    : Number(value.toPrecision(15)) === value;
  if (!isExact)
    fail(
      other,
      `${shown(other)} has more digits than can be compared exactly. Write one number, with 15 at most.`,
    );
}

/**
 * Converts `other` to the type of `subject`. A day that is compared with a time stays a day, since
 * it stands for a range.
 */
export function alignedWith(subject: Term, given: Term, reading: Reading): Term {
  checkSingle(given, 'compared');
  const read = unquoted(given, subject.family, reading);
  const other = read.family === 'any' && isTemporal(subject.family) ? asTime(read) : read;
  if (other.family === 'missing' || other.family === 'any' || subject.family === 'any')
    return other;
  if (isTemporal(subject.family) && isTemporal(other.family)) {
    if (subject.family === 'time') return other;
    const day = other.family === 'time' ? dayOfTime(other, reading) : other;
    return subject.isMidnight ? asMidnight(day) : day;
  }
  if (other.family !== subject.family) refuseMismatch(subject, other);
  checkDigits(subject, other);
  return other;
}

/** For `=` and `in`: refuses text that the field can never hold. */
export function possibleFor(subject: Term, other: Term): Term {
  const given = constantOf(other);
  if (typeof given !== 'string' || subject.type.type !== 'leaf' || subject.family !== 'text')
    return other;
  const text = subject.type.kind === 'uuid' ? given.toLowerCase() : given;
  const problem = impossibleText(subject.type, text);
  if (!problem) return { ...other, node: constantNode(text) };
  // A parameter's value comes from the program, and may be secret from the user.
  if (!other.isFixed)
    fail(other, `${shown(other)} is not a value that ${shown(subject)} can have.`);
  const meant = nearest(text, subject.type.labels ?? []);
  return fail(
    other,
    `${shown(subject)} cannot match: ${problem}`,
    meant === undefined ? undefined : writeText(meant),
  );
}

/** Refuses a test whose answer is the same on every row. Most often a field was put between quotes. */
export function checkReadsRow(
  span: Span,
  subject: Term,
  others: readonly Term[],
  { row }: Reading,
): void {
  if (!subject.isFixed || !others.every(({ isFixed }) => isFixed)) return;
  const name = constantOf(subject);
  const isField =
    typeof name === 'string' &&
    (row.type === 'any' || (row.type === 'object' && row.keys.has(name)));
  const path = typeof name === 'string' && name.includes('.') ? name : undefined;
  const field = isField ? writeName(name) : path;
  fail(
    span,
    'This tests no field, so every row gives the same answer. Write the name of a field with no quotes, or between backticks if it has a space.',
    field === undefined ? undefined : { ...subject, text: field },
  );
}

/** A subject of no declared type is read as a time, if it is compared with one. */
export function subjectFor(subject: Term, others: readonly Term[]): Term {
  checkSingle(subject, 'compared');
  return subject.family === 'any' && others.some(({ family }) => isTemporal(family))
    ? asTime(subject)
    : subject;
}

const isPeriod = (term: Term): boolean =>
  isTemporal(term.family) ||
  term.family === 'month' ||
  (term.family === 'number' && /^\d{4}$/.test(term.text));

/** A text field, converted if it is compared with a date or by order. Beside other quoted text it stays text. */
export function preparedFor(
  term: Term,
  others: readonly Term[],
  isByOrder: boolean,
  reading: Reading,
): Term {
  if (term.family === 'any' && others.some(({ family }) => isTemporal(family)))
    return asDateField(term, reading);
  const isText = (other: Term): boolean => {
    const text = constantOf(other);
    return typeof text === 'string' && !/\d/.test(text);
  };
  if (isByOrder && !others.some(isText)) return converted(term, 'order', reading);
  const isISOText = (other: Term): boolean => /^\d{4}-\d\d-\d\d/.test(String(constantOf(other)));
  return others.some((other) => isPeriod(other) || isISOText(other))
    ? converted(term, 'date', reading)
    : term;
}

export const isRange = (subject: Term, other: Term): boolean =>
  subject.family === 'time' && other.family === 'day';

function edgeFor(subject: Term, other: Term, edge: 'first' | 'last', reading: Reading): Term {
  if (other.family === 'missing' && other.isFixed)
    fail(other, 'Nothing is greater or less than null. Ask "is null" or "is not null".');
  return isRange(subject, other) ? edgeOfDay(other, edge, reading) : other;
}

const CONSTANT_PRECEDENCE: Partial<Record<TermFamily, number>> = { missing: 0, text: 1, time: 3 };

/** Decides which side the other is converted to: a field wins over a constant, and a day field over a time field. */
function precedence(term: Term): number {
  if (isConstant(term)) return CONSTANT_PRECEDENCE[term.family] ?? 2;
  return term.family === 'day' ? 5 : 4;
}

function equality(
  span: Span,
  isNegated: boolean,
  subject: Term,
  other: Term,
  reading: Reading,
): Term {
  if (!isRange(subject, other)) {
    const operands = [
      other.isMidnight ? asMidnight(subject) : subject,
      possibleFor(subject, other),
    ];
    return testTerm(span, isNegated ? 'ne' : 'eq', operands);
  }
  const edges = [edgeOfDay(other, 'first', reading), edgeOfDay(other, 'last', reading)];
  const within = testTerm(span, 'between', [subject, ...edges]);
  return isNegated ? testTerm(span, 'not', [within]) : within;
}

function compareWithPeriod(
  span: Span,
  relation: Relation,
  subject: Term,
  [first, last]: [Term, Term],
  reading: Reading,
): Term {
  if (relation !== '=' && relation !== '!=')
    return compare(
      span,
      relation,
      subject,
      relation === '>' || relation === '<=' ? last : first,
      reading,
    );
  const within = between(span, subject, first, last, reading);
  return relation === '=' ? within : testTerm(span, 'not', [within]);
}

export function compare(
  span: Span,
  relation: Relation,
  givenLeft: Term,
  givenRight: Term,
  reading: Reading,
): Term {
  const isEquality = relation === '=' || relation === '!=';
  const left = preparedFor(givenLeft, [givenRight], !isEquality, reading);
  const right = preparedFor(givenRight, [left], !isEquality, reading);
  const days = daysOf(right, left);
  if (days) return compareWithPeriod(span, relation, left, days, reading);
  if (daysOf(left, right) || precedence(right) > precedence(left))
    return compare(span, FLIPPED[relation], right, left, reading);
  if (isEquality && right.family === 'missing') {
    const isMissing = testTerm(span, 'isNil', [left]);
    return relation === '=' ? isMissing : testTerm(span, 'not', [isMissing]);
  }
  const subject = subjectFor(left, [right]);
  const other = alignedWith(subject, right, reading);
  if (isEquality) return equality(span, relation === '!=', subject, other, reading);
  const edge = relation === '>' || relation === '<=' ? 'last' : 'first';
  return testTerm(span, RELATIONS[relation], [subject, edgeFor(subject, other, edge, reading)]);
}

export function between(span: Span, field: Term, from: Term, to: Term, reading: Reading): Term {
  const given = preparedFor(field, [from, to], true, reading);
  const [low, high] = [daysOf(from, given)?.[0] ?? from, daysOf(to, given)?.[1] ?? to];
  if (isConstant(given))
    return testTerm(span, 'and', [
      compare(span, '>=', given, low, reading),
      compare(span, '<=', given, high, reading),
    ]);
  const subject = subjectFor(given, [low, high]);
  const first = edgeFor(subject, alignedWith(subject, low, reading), 'first', reading);
  const last = edgeFor(subject, alignedWith(subject, high, reading), 'last', reading);
  return testTerm(span, 'between', [subject, first, last]);
}
