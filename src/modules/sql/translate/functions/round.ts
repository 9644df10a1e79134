import { op } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from '../values/Context';
import { double, scalar } from '../values/scalars';
import { computed, type Scalar, type Value } from '../values/Value';

export function roundSql(context: Context, given: Value, places: number): Scalar {
  const value = scalar(given, context);
  const { kind, nullable, mayBeNaN } = value;
  const { number } = context.dialect;
  if (kind === 'decimal')
    return { ...computed(kind, number.roundExact!(value.sql, places), nullable), mayBeNaN };
  if (kind !== 'int' && kind !== 'bigint' && kind !== 'number')
    refuse(`It needs a number, not a value of the type ${kind}. Convert text with asNumber().`);
  if (kind !== 'number' && places >= 0) return { ...value, missing: undefined, origin: undefined };
  if (kind === 'bigint') {
    const roundExact =
      number.roundExact ??
      refuse('The database would round a large bigint here. Convert it with asNumber().');
    return computed(kind, roundExact(value.sql, places), nullable);
  }
  context.settings.add('floatDigits');
  const rounded = context.reusing(double(value, context), (once) => number.round(once, places));
  return {
    ...computed('number', rounded, nullable),
    mayBeNaN,
    isDouble: true,
    isInteger: places <= 0,
  };
}

export const roundingTowardSql =
  (direction: 'floor' | 'ceil') =>
  (context: Context, given: Value): Scalar => {
    const value = scalar(given, context);
    const { kind, nullable, mayBeNaN } = value;
    // Whole numbers stay as they are, and other types are refused, just as in `round`.
    if (kind !== 'number' && kind !== 'decimal') return roundSql(context, value, 0);
    const { floor } = context.dialect.number;
    const number = kind === 'number' ? double(value, context) : value.sql;
    // Both forms turn -0 into 0.
    const rounded =
      direction === 'floor' ? op`${floor(number)} + 0` : op`0 - ${floor(op`0 - ${number}`)}`;
    const isNumber = kind === 'number';
    return {
      ...computed(kind, rounded, nullable),
      mayBeNaN,
      isDouble: isNumber,
      isInteger: isNumber,
    };
  };
