// JavaScript's arithmetic on numbers: in doubles, with an infinity or `NaN` where SQL would raise an error.
import { isDate } from '../../../../core/values/kinds';
import { caseOf, junction, NULL, op, raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from '../values/Context';
import { double, scalar, withoutNaN } from '../values/scalars';
import { computed, isTextual, type Scalar, type Value } from '../values/Value';

export interface DoubleOperand {
  readonly value: Scalar;
  readonly sql: Sql;
  /** Its value, if it is a constant. */
  readonly known: number | undefined;
  readonly isFinite: boolean;
  readonly isInteger: boolean;
}

export function doubleOperand(given: Value, context: Context): DoubleOperand {
  const value = scalar(given, context);
  if (isTextual(value))
    refuse('It calculates with text. Convert that with asNumber() or asDate().');
  const known =
    given.type === 'constant' && (typeof given.value !== 'object' || isDate(given.value))
      ? Number(given.value)
      : undefined;
  const isConstant = known !== undefined && !Number.isNaN(known);
  return {
    value,
    sql: isConstant ? context.dialect.doubleConstant(known) : double(value, context),
    known,
    isFinite: value.kind !== 'number' || Number.isFinite(known),
    isInteger: value.kind !== 'number' || value.isInteger === true,
  };
}

const isPlainFactor = ({ known }: DoubleOperand): boolean => Number.isFinite(known) && known !== 0;

function result(
  number: Sql,
  operands: readonly DoubleOperand[],
  makesNaN: boolean,
  isInteger = false,
): Scalar {
  const mayBeNaN = makesNaN || operands.some(({ value }) => value.mayBeNaN);
  const nullable = mayBeNaN || operands.some(({ value }) => value.nullable);
  return { ...computed('number', number, nullable), mayBeNaN, isDouble: true, isInteger };
}

const areWhole = (...operands: DoubleOperand[]): boolean =>
  operands.every(({ isInteger }) => isInteger);

const summing =
  (symbol: string) =>
  (a: DoubleOperand, b: DoubleOperand): Scalar =>
    result(
      op`${a.sql} ${raw(symbol)} ${b.sql}`,
      [a, b],
      !a.isFinite && !b.isFinite,
      areWhole(a, b),
    );

function multiply(a: DoubleOperand, b: DoubleOperand): Scalar {
  const makesNaN = (!a.isFinite && !isPlainFactor(b)) || (!b.isFinite && !isPlainFactor(a));
  return result(op`${a.sql} * ${b.sql}`, [a, b], makesNaN, areWhole(a, b));
}

function divide(a: DoubleOperand, b: DoubleOperand, context: Context): Scalar {
  if (isPlainFactor(b)) return result(op`${a.sql} / ${b.sql}`, [a, b], false);
  const infinity = (zero: Sql): Sql =>
    b.value.kind === 'number'
      ? context.dialect.number.oneOverZero(zero)
      : context.dialect.doubleConstant(Infinity);
  const quotient = context.reusing(a.sql, (x) =>
    context.reusing(b.sql, (y) =>
      caseOf([[op`${y} = 0`, op`${x} * ${infinity(y)}`]], op`${x} / ${y}`),
    ),
  );
  return result(quotient, [a, b], true);
}

function floorDivide(a: DoubleOperand, b: DoubleOperand, context: Context): Scalar {
  const quotient = divide(a, b, context);
  return {
    ...quotient,
    sql: context.dialect.number.floor(quotient.sql),
    isInteger: true,
  };
}

function remainder(a: DoubleOperand, b: DoubleOperand, context: Context): Scalar {
  const { remainder: ofDoubles, wholeRemainder } = context.dialect.number;
  if (ofDoubles) return result(ofDoubles(a.sql, b.sql), [a, b], true, areWhole(a, b));
  if (!areWhole(a, b))
    refuse(
      'PostgreSQL has an exact remainder of whole numbers only. Round with .floorDiv(1) first.',
    );
  const [x, y] = [a, b].map(({ value, sql: asDouble }) =>
    value.kind === 'int'
      ? { sql: value.sql, isInteger: true }
      : { sql: asDouble, isInteger: false },
  );
  const [whole, signed] = wholeRemainder!(x!, y!, context.reusing);
  const nullable = a.value.nullable || b.value.nullable || !a.isFinite || !isPlainFactor(b);
  return { ...computed('number', whole, nullable), isInteger: true, signed };
}

function power(a: DoubleOperand, b: DoubleOperand, context: Context): Scalar {
  // This matches JavaScript. The database's `pow` may round the other way.
  if (b.known === 2)
    return result(
      context.reusing(a.sql, (x) => op`${x} * ${x}`),
      [a],
      false,
      a.isInteger,
    );
  const infinity = context.dialect.doubleConstant(Infinity);
  const pow = context.dialect.number.power;
  const exponentMayBe = (test: (exponent: number) => boolean): boolean =>
    b.known === undefined || test(b.known);
  const both = (first: Sql, second: Sql): Sql => junction('AND', [first, second]);
  function raise(x: Sql, y: Sql): Sql {
    const cases: [Sql, Sql][] = [];
    if (!b.isFinite)
      cases.push([both(op`${sql`abs(${x})`} = 1`, op`${sql`abs(${y})`} = ${infinity}`), NULL]);
    if (exponentMayBe((exponent) => exponent < 0)) {
      cases.push([
        both(op`${x} = 0`, op`${y} < 0`),
        context.dialect.number.oneOverZero(pow(x, sql`abs(${y})`)),
      ]);
    }
    if (!b.isInteger && exponentMayBe((exponent) => !Number.isInteger(exponent))) {
      const ofInfinity = caseOf([[op`${sql`abs(${x})`} = ${infinity}`, pow(sql`abs(${x})`, y)]]);
      cases.push([both(op`${x} < 0`, op`${y} <> ${context.dialect.number.floor(y)}`), ofInfinity]);
    }
    return caseOf(cases, pow(x, y));
  }
  const clean = ({ value, sql: number }: DoubleOperand): Sql =>
    value.mayBeNaN ? double(withoutNaN(value, context), context) : number;
  const number = context.reusing(clean(a), (x) => context.reusing(clean(b), (y) => raise(x, y)));
  const nullable = a.value.nullable || b.value.nullable || !b.isFinite || !b.isInteger;
  return { ...computed('number', number, nullable), isDouble: true };
}

export const DOUBLES = {
  add: summing('+'),
  sub: summing('-'),
  mul: multiply,
  div: divide,
  floorDiv: floorDivide,
  mod: remainder,
  pow: power,
  // SQLite's own minus never gives -0, and its `abs` does not turn -0 into 0.
  neg: (a: DoubleOperand): Scalar => result(op`${a.sql} * -1`, [a], false, a.isInteger),
  abs: (a: DoubleOperand): Scalar => result(op`${sql`abs(${a.sql})`} + 0`, [a], false, a.isInteger),
};
