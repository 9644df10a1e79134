// A `'decimal'` is exact wherever a decimal library is, and refused where that would round to its own precision.
import type { NumberKey } from '../../../../core/values/exactNumbers';
import type { Arithmetic } from '../../../../internal/shapes/families';
import type { Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from '../values/Context';
import { SAFE_WHOLES, within } from '../values/conversions';
import { STAYING_EXACT } from '../values/exact';
import { comparable, decimalConstant, decimalsOf, scalar } from '../values/scalars';
import { computed, type Scalar, type Value } from '../values/Value';

const NUMERAL = /^-?\d+(\.\d+)?$/;

/** A whole number has its exact value, and a fraction the one that it prints as. */
export const textOfNumber = (key: NumberKey): string =>
  String(Number.isInteger(key) ? BigInt(key) : key);

/** A number as a decimal library takes it, which is as it prints. */
function asDecimal(given: Value, context: Context): Scalar {
  if (given.type === 'constant') {
    const { value } = given;
    if (Number.isFinite(value) || (typeof value === 'string' && NUMERAL.test(value)))
      return decimalConstant(String(value), context);
  }
  const value = scalar(given, context);
  const { kind, nullable, mayBeNaN = false } = value;
  if (kind === 'decimal') return value;
  if (kind !== 'int' && kind !== 'bigint' && kind !== 'number')
    refuse(`It calculates with a decimal and a value of the type ${kind}. Give a number.`);
  const digits = kind === 'number' ? printed(value.sql, context) : value.sql;
  return { ...computed('decimal', decimalsOf(context)(digits), nullable), mayBeNaN };
}

function printed(double: Sql, context: Context): Sql {
  context.settings.add('floatDigits');
  return context.dialect.toText(double);
}

/** A value as it is compared with `other`. Past 2^53 a double does not print its exact value, so that is an error. */
export function besideDecimal(given: Scalar, other: Scalar, context: Context): Scalar {
  if (given.kind !== 'number' || other.kind !== 'decimal') return given;
  const { sql, nullable } = comparable(given, context);
  const checked = within('A number beside a decimal', SAFE_WHOLES, sql, context);
  return computed('decimal', decimalsOf(context)(printed(checked, context)), nullable);
}

export function onDecimals(name: Arithmetic, given: readonly Value[], context: Context): Scalar {
  const step =
    STAYING_EXACT.find((other) => other === name) ??
    refuse(
      'A decimal library would round its result to its own precision. Use .mul(), or convert the decimal with asNumber().',
    );
  const [first] = given;
  if (step === 'add' && first!.type === 'constant' && typeof first!.value === 'string')
    refuse('It joins text and a decimal. Give a number.');
  const operands = given.map((operand) => asDecimal(operand, context));
  const [a, b] = operands.map(({ sql }) => sql);
  const nullable = operands.some((operand) => operand.nullable);
  return {
    ...computed('decimal', context.dialect.number.unbounded![step](a!, b!), nullable),
    mayBeNaN: operands.some(({ mayBeNaN }) => mayBeNaN),
  };
}
