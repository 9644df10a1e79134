import { raw, sql } from '../fragment/Sql';
import type { Context } from '../translate/values/Context';
import { ascending, orderBy, type OrderTerm } from '../translate/values/ordering';
import { computed } from '../translate/values/Value';
import { nested, nestedIfGroupedOrPaged } from './nested';
import type { Select } from './Select';

/** One term for the rows' whole order. It can be used only from outside this `SELECT`. */
export function placeOf({ order, ties }: Select, context: Context): OrderTerm {
  const terms = [...order, ...ties];
  return ascending(
    computed(
      'int',
      sql`row_number() OVER (${terms.length ? orderBy(terms, context) : raw('')})`,
      false,
    ),
  );
}

/** `nestedIfGroupedOrPaged`, and in an order in which no two rows tie. With no key, the database chooses that order once. */
export function withoutTies(given: Select, context: Context): Select {
  const select = nestedIfGroupedOrPaged(given, context);
  if (context.setup.hasKey) return select;
  const place = [placeOf(select, context)];
  return nested(
    select.order.length ? { ...select, order: place, ties: [] } : { ...select, ties: place },
    context,
  );
}
