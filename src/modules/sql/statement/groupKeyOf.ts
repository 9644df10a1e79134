import type { Sql } from '../fragment/Sql';
import type { Context } from '../translate/values/Context';
import { comparable, identity } from '../translate/values/scalars';
import { columnOf, computed, type Scalar, type Value } from '../translate/values/Value';

/** A key as it is selected, and as it is grouped by. The bare column lets a shard do the grouping. */
export function groupKeyOf(leaf: Value, context: Context): [Scalar, Sql] {
  const value = comparable(leaf, context);
  const { kind, nullable, missing, name, origin } = value;
  const column = columnOf(value);
  // With no `holder`, since `null` and `undefined` are one group.
  if (column && kind !== 'text' && kind !== 'timestamp')
    return [{ ...value, origin: { ...origin!, holder: undefined } }, column.sql];
  const key = value.signed ?? identity(value, context);
  return [{ ...computed(kind, key, nullable), missing, name }, key];
}
