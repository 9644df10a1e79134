import { op, raw, sql, type Sql } from '../source/Sql';
import { refuse } from '../source/TranslationError';
import type { Context } from './Context';
import { type Arithmetic, DOUBLES, doubleOperand } from './doubles';
import { scalar } from './scalars';
import { computed, constant, isMissingConstant, isTextual, type Scalar, type Value } from './Value';

function spelt(given: Value, context: Context): Sql {
  const isPrimitive = given.type === 'constant' && typeof given.value !== 'object';
  const value = scalar(isPrimitive ? constant(String(given.value)) : given, context);
  if (isTextual(value)) return value.sql;
  if (value.kind === 'int' || value.kind === 'bigint') return context.dialect.toText(value.sql);
  return refuse(
    `SQL spells a ${value.kind} otherwise than JavaScript does. Join only text and whole numbers.`,
  );
}

const infix =
  (symbol: string) =>
  (a: Sql, b: Sql): Sql =>
    op`${a} ${raw(symbol)} ${b}`;

const EXACT: Record<Exclude<Arithmetic, 'pow'>, (a: Sql, b: Sql) => Sql> = {
  add: infix('+'),
  sub: infix('-'),
  mul: infix('*'),
  mod: infix('%'),
  div: (a, b) => sql`div(${a}, ${b})`,
  floorDiv: (a, b) => sql`div(${a} - (${a} % ${b} + ${b}) % ${b}, ${b})`,
  neg: (a) => op`-${a}`,
  abs: (a) => sql`abs(${a})`,
};

function onBigints(name: Arithmetic, operands: readonly Scalar[], { dialect }: Context): Scalar {
  const remedy = 'Convert the bigint with asNumber().';
  if (operands.some(({ kind }) => kind !== 'bigint'))
    refuse(`A bigint and a number do not mix. ${remedy}`);
  if (!dialect.toUnbounded || name === 'pow')
    refuse(`The database would round a large bigint here. ${remedy}`);
  const [a, b] = operands.map((operand) => dialect.toUnbounded!(operand.sql));
  // To divide a bigint by zero is an error, in memory too.
  const canFail = name === 'div' || name === 'floorDiv' || name === 'mod';
  const exact = EXACT[name](a!, b!);
  return computed(
    'bigint',
    { ...exact, canFail: canFail || exact.canFail },
    operands.some(({ nullable }) => nullable),
  );
}

export function calculate(name: Arithmetic, operands: readonly Value[], context: Context): Value {
  if (operands.some(isMissingConstant)) return constant(undefined);
  const scalars = operands.map((operand) => scalar(operand, context));
  if (name === 'add' && scalars.some(isTextual)) {
    const [a, b] = operands.map((operand) => spelt(operand, context));
    return computed(
      'text',
      op`${a!} || ${b!}`,
      scalars.some(({ nullable }) => nullable),
    );
  }
  if (scalars.some(({ kind }) => kind === 'bigint')) return onBigints(name, scalars, context);
  const [a, b] = operands.map((operand, i) =>
    doubleOperand(operand.type === 'constant' ? operand : scalars[i]!, context),
  );
  return DOUBLES[name](a!, b!, context);
}
