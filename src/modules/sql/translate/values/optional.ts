import { caseOf } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { choose } from './choice';
import { not } from './conditions';
import type { Context } from './Context';
import { isMissing } from './scalars';
import { bareSql, computed, constant, type Json, type Scalar, type Value } from './Value';

/**
 * A value from a row that may be absent, such as the right side of a `LEFT JOIN`. All its SQL must
 * then be `NULL`. `mark` is a value that is `NULL` only then.
 */
export function optional(whole: Value, mark: Scalar, context: Context): Value {
  const presence: Scalar = { ...mark, nullable: true, mayBeNaN: false, missing: undefined };
  const isPresent = not(isMissing(presence, context));

  function optionalScalar(value: Scalar): Scalar {
    const { origin, nullable, kind } = value;
    if (origin?.form === 'total') return computed(kind, caseOf([[isPresent.sql, value.sql]]), true);
    if (!nullable) return { ...value, nullable: true, missing: undefined };
    if (origin?.form !== 'column' || origin.holder) return value;
    return { ...value, origin: { ...origin, holder: bareSql(presence) } };
  }

  const eachOf = (parts: ReadonlyMap<string, Value>): Map<string, Value> =>
    new Map([...parts].map(([key, part]) => [key, optionalPart(part)]));

  function optionalPart(value: Value): Value {
    switch (value.type) {
      case 'scalar':
        return optionalScalar(value);
      case 'recased':
        return { ...value, text: optionalScalar(value.text) };
      case 'json':
        return {
          ...value,
          holder: value.holder ?? (value.isColumn ? bareSql(presence) : undefined),
        };
      case 'list':
        return { ...value, presence: optionalPart(value.presence ?? presence) as Scalar | Json };
      case 'fields':
        return {
          ...value,
          entries: eachOf(value.entries),
          presence: value.presence ?? presence,
          links: value.links && { ...value.links, columns: eachOf(value.links.columns) },
        };
      case 'tuple':
        return refuse('Its item may be absent, which a tuple cannot be in SQL. Use record().');
      default:
        return choose([[isPresent, value]], constant(undefined), context);
    }
  }
  return optionalPart(whole);
}
