import { calculatedKind, type Arithmetic } from '../../../../internal/shapes/families';
import { caseOf, op, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from '../values/Context';
import { SAFE_WHOLES, within } from '../values/conversions';
import { exactStep, STAYING_EXACT } from '../values/exact';
import { double, scalar, withoutNaN } from '../values/scalars';
import {
  computed,
  constant,
  isMissingConstant,
  isTextual,
  type Scalar,
  type Value,
} from '../values/Value';
import { onDecimals } from './decimals';
import { doubleOperand, DOUBLES } from './doubles';

/**
 * An integer that was calculated in doubles, as text. Past 2^53, JavaScript prints different
 * digits, so that raises an error.
 */
function wholeAsText(value: Scalar, context: Context): Sql {
  const { toText, toInteger, doubleConstant, textConstant } = context.dialect;
  return context.reusing(double(withoutNaN(value, context), context), (number) =>
    caseOf(
      [Infinity, -Infinity].map((infinity) => [
        op`${number} = ${doubleConstant(infinity)}`,
        textConstant(String(infinity)),
      ]),
      toText(toInteger(within('Text of a number', SAFE_WHOLES, number, context))),
    ),
  );
}

export function asText(given: Value, context: Context): Sql {
  const isPrimitive = given.type === 'constant' && Object(given.value) !== given.value;
  const value = scalar(isPrimitive ? constant(String(given.value)) : given, context);
  if (isTextual(value)) return value.sql;
  const { toText, toInteger } = context.dialect;
  // A column that holds its whole numbers as doubles would give "1.0".
  if (value.kind === 'int') return toText(toInteger(value.sql));
  if (value.kind === 'bigint') return toText(value.sql);
  if (value.isInteger) return wholeAsText(value, context);
  return refuse(
    `SQL formats a ${value.kind} differently from JavaScript. Join only text and whole numbers.`,
  );
}

function onBigints(name: Arithmetic, operands: readonly Scalar[], { dialect }: Context): Scalar {
  const hint = 'Convert the bigint with asNumber().';
  const { unbounded, toDecimal } = dialect.number;
  const kinds = operands.map(({ kind }) => kind);
  if (!calculatedKind(name, kinds)) refuse(`A bigint and this number do not mix. ${hint}`);
  if (!unbounded || name === 'pow') refuse(`The database would round a large bigint here. ${hint}`);
  const [a, b] = operands.map((operand) => toDecimal!(operand.sql));
  // To divide a bigint by zero is an error, in memory too.
  const canFail = name === 'div' || name === 'floorDiv' || name === 'mod';
  const exact = unbounded[name](a!, b!);
  return computed(
    'bigint',
    { ...exact, canFail: canFail || exact.canFail },
    operands.some(({ nullable }) => nullable),
  );
}

export function calculate(name: Arithmetic, operands: readonly Value[], context: Context): Value {
  if (operands.some(isMissingConstant)) return constant(undefined);
  const scalars = operands.map((operand) => scalar(operand, context));
  if (scalars.some(({ kind }) => kind === 'decimal')) return onDecimals(name, operands, context);
  if (name === 'add' && scalars.some(isTextual)) {
    const [a, b] = operands.map((operand) => asText(operand, context));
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
  const result = DOUBLES[name](a!, b!, context);
  const exactName = STAYING_EXACT.find((other) => other === name);
  const write = exactName && context.dialect.number.unbounded?.[exactName];
  return write ? { ...result, exact: exactStep(scalars, context, write) } : result;
}
