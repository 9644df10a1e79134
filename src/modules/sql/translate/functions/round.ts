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
