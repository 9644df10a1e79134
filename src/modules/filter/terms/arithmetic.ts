import { constantNode, operatorNode } from '../../../core/ast/create';
import type { Node } from '../../../core/ast/nodes';
import { toClosure } from '../../../core/compile/closures';
import { constantOf } from '../../../internal/checker/TypedNode';
import { MAX_DIGITS } from '../../../internal/sandbox/limits';
import { ANY, leafOf, type DataType } from '../../../internal/shapes/DataType';
import { calculatedKind, kindOf, type Arithmetic } from '../../../internal/shapes/families';
import { DAY_MILLISECONDS } from '../../../internal/time/days';
import { fail, replacing, shown, type Span } from '../lexer/Mistake';
import { DURATION_HELP } from '../lexer/numerals';
import { converted } from './conversions';
import type { Reading } from './Reading';
import { described, isConstant, nodesOf, termOf, type Term, type TermFamily } from './Term';
import {
  asMidnight,
  asTime,
  dateNode,
  dayConstant,
  dayOfTime,
  edgeOfDay,
  isTemporal,
  midnightOf,
  timeConstant,
  unquoted,
} from './times';

export const ARITHMETIC = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '%': 'mod' } as const;
export type Sign = keyof typeof ARITHMETIC;

type ArithmeticRule = readonly [
  left: TermFamily,
  signs: string,
  right: TermFamily,
  result: TermFamily,
];

/** Every combination of types and operators that is allowed. */
export const RULES: readonly ArithmeticRule[] = [
  ['number', '+-*/%', 'number', 'number'],
  ['text', '+', 'text', 'text'],
  ['duration', '+-%', 'duration', 'duration'],
  ['duration', '/', 'duration', 'number'],
  ['duration', '*/', 'number', 'duration'],
  ['number', '*', 'duration', 'duration'],
  ['time', '+-', 'duration', 'time'],
  ['day', '+-', 'duration', 'day'],
  ['duration', '+', 'time', 'time'],
  ['duration', '+', 'day', 'day'],
  ['time', '-', 'time', 'duration'],
  ['time', '-', 'day', 'duration'],
  ['day', '-', 'time', 'duration'],
  ['day', '-', 'day', 'duration'],
];

const LARGEST = /* @__PURE__ */ (() => 10n ** BigInt(MAX_DIGITS))();

/** Folds a step on constants now, so that a day stays a day and SQL gets one value. */
export function folded(span: Span, node: Node, type: DataType, operands: readonly Term[]): Term {
  if (!operands.every(isConstant)) return termOf(span, node, type, operands);
  let value: unknown;
  try {
    value = toClosure(node)(undefined);
  } catch {
    // The builder's message would mention code that the user has never seen.
    value = NaN;
  }
  const isHuge = typeof value === 'bigint' && (value > LARGEST || -value > LARGEST);
  if (isHuge || (typeof value === 'number' && !Number.isFinite(value)))
    fail(span, `${shown(span)} cannot be calculated. Check its values.`);
  return termOf(span, constantNode(value), type, operands);
}

export function onNumbers(
  span: Span,
  name: Arithmetic,
  operands: readonly Term[],
  reading: Reading,
): Term {
  const node = operatorNode(name, nodesOf(operands));
  if (operands.some(({ family }) => family === 'any')) return termOf(span, node, ANY, operands);
  const kind = calculatedKind(
    name,
    operands.map(({ type }) => kindOf(type)!),
  );
  // A quotient of bigints would lose its fraction.
  if (!kind || (kind === 'bigint' && name === 'div')) {
    const large = operands.find(({ type }) => kindOf(type) === 'bigint')!;
    fail(
      span,
      `${shown(large)} is a very large whole number, which does not mix with fractions. Put it in number().`,
      replacing(large, `number(${large.text})`),
    );
  }
  if (name === 'mul' && (kind === 'bigint' || kind === 'decimal')) reading.needsSandbox = true;
  return folded(span, node, leafOf(kind), operands);
}

function moved(
  span: Span,
  name: 'add' | 'sub',
  given: Term,
  duration: Term,
  reading: Reading,
): Term {
  const length = constantOf(duration) as number | undefined;
  const staysDay =
    given.family === 'day' && length !== undefined && length % DAY_MILLISECONDS === 0;
  if (given.family === 'day' && !staysDay && !isConstant(given))
    fail(span, `${described(given)}, which moves only by whole days. Write them as in 7d.`);
  const start = given.family === 'day' && !staysDay ? edgeOfDay(given, 'first', reading) : given;
  const parts = [start, duration];
  if (parts.every(isConstant)) {
    const by = Number(length) * (name === 'add' ? 1 : -1);
    return staysDay
      ? dayConstant(span, midnightOf(start) + by, parts)
      : timeConstant(span, Math.floor(+(constantOf(start) as Date) + by), parts);
  }
  const node = dateNode(
    operatorNode(name, [(staysDay ? asMidnight(start) : start).node, duration.node]),
  );
  return { ...termOf(span, node, start.type, parts), isMidnight: staysDay };
}

/** Converts one of two days or times to a form in which they can be subtracted. */
function counted(term: Term, other: Term, reading: Reading): Term {
  if (term.family === 'time')
    return other.family === 'day' && !isConstant(other) && isConstant(term)
      ? asMidnight(dayOfTime(term, reading))
      : term;
  const meetsTime = other.family === 'time' && (isConstant(term) || !isConstant(other));
  return meetsTime ? edgeOfDay(term, 'first', reading) : asMidnight(term);
}

/** A value of no declared type is assumed to have whatever type fits the other side. */
function withInferredType(term: Term, sign: Sign, other: Term, isLeft: boolean): Term {
  if (term.family !== 'any') return term;
  const isMoved = other.family === 'duration' && (sign === '+' || (sign === '-' && isLeft));
  if (isMoved || (isTemporal(other.family) && sign === '-')) return asTime(term);
  return term;
}

function refuse(span: Span, sign: Sign, left: Term, right: Term): never {
  if (isTemporal(left.family) && right.family === 'number')
    // Only a day is sure to move by days.
    fail(
      right,
      `${shown(right)} needs a unit. ${DURATION_HELP}`,
      left.family === 'day' ? `${right.text}d` : undefined,
    );
  const problem = `${sign} does not work here: ${described(left)}, and ${described(right)}.`;
  const text = [left, right].find(({ family }) => family === 'text');
  if (!text || ![left, right].some(({ family }) => family === 'number'))
    fail(span, `${problem} Calculate with numbers, or with a time and a duration.`);
  // Either a sum or a longer text may have been meant.
  if (sign === '+') fail(span, `${problem} It adds two numbers, or joins two texts.`);
  return fail(
    span,
    `${problem} Put the text in number().`,
    replacing(text, `number(${text.text})`),
  );
}

export function calculate(
  span: Span,
  sign: Sign,
  givenLeft: Term,
  givenRight: Term,
  reading: Reading,
): Term {
  const name = ARITHMETIC[sign];
  const read = (term: Term, other: Term): Term => {
    const isMoved = sign === '+' && other.family === 'duration';
    const dated = sign === '-' || isMoved ? converted(term, 'date', reading) : term;
    return sign === '-' ? unquoted(dated, other.family, reading) : dated;
  };
  const left = withInferredType(read(givenLeft, givenRight), sign, givenRight, true);
  const right = withInferredType(read(givenRight, givenLeft), sign, givenLeft, false);
  const fits = (term: Term, family: TermFamily): boolean =>
    term.family === family || (term.family === 'any' && !isTemporal(family));
  const [, , , family] =
    RULES.find(([a, signs, b]) => signs.includes(sign) && fits(left, a) && fits(right, b)) ??
    refuse(span, sign, left, right);

  if (isTemporal(family)) {
    const [time, duration] = isTemporal(left.family) ? [left, right] : [right, left];
    return moved(span, name as 'add' | 'sub', time, duration, reading);
  }
  if (family === 'text')
    return folded(span, operatorNode(name, nodesOf([left, right])), leafOf('text'), [left, right]);
  if (isTemporal(left.family)) {
    const operands = [counted(left, right, reading), counted(right, left, reading)];
    return {
      ...folded(span, operatorNode(name, nodesOf(operands)), leafOf('int'), operands),
      family,
    };
  }
  const result = onNumbers(span, name, [left, right], reading);
  if (family !== 'duration') return result;
  if (['bigint', 'decimal'].includes(kindOf(result.type)!))
    fail(span, 'A duration takes an ordinary number. Put the other in number().');
  return { ...result, family };
}

/** `-x` and `abs(x)`. The result for a duration is a duration. */
export function withSign(span: Span, name: 'neg' | 'abs', operand: Term, reading: Reading): Term {
  const { family } = operand;
  if (family !== 'number' && family !== 'duration' && family !== 'any')
    fail(operand, `${described(operand)}, which has no sign. Give a number.`);
  return { ...onNumbers(span, name, [operand], reading), family };
}
