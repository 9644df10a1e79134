import type { SortKey } from '../../../core/ast/nodes';
import { usesCollator } from '../../../core/values/compare';
import { refuse, withErrorContext } from '../fragment/TranslationError';
import { scopeOf } from '../translate/scope';
import { valueOf } from '../translate/translate';
import type { Context } from '../translate/values/Context';
import { type OrderTerm, termFor } from '../translate/values/ordering';
import { scalar } from '../translate/values/scalars';
import type { Value } from '../translate/values/Value';

/** A tuple sorts by each of its items in turn. */
const sortedParts = (value: Value): Value[] =>
  value.type === 'tuple'
    ? value.items.flatMap(sortedParts)
    : value.type === 'constant'
      ? []
      : [value];

function termsOf({ by, direction, options }: SortKey, row: Value, context: Context): OrderTerm[] {
  if (usesCollator(options)) {
    refuse(
      "A language's order differs between engines. Leave out locale and numeric, or see the table option textOrder.",
    );
  }
  const parts = sortedParts(valueOf(by, scopeOf(row, context)));
  return parts.map((part) =>
    termFor(scalar(part, context), direction, options.missing ?? 'last', context),
  );
}

export const sortTerms = (keys: readonly SortKey[], row: Value, context: Context): OrderTerm[] =>
  keys.flatMap((key) => withErrorContext(key.by, () => termsOf(key, row, context)));
