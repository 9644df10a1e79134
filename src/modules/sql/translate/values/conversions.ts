// `asNumber` and `asDate`. A row that would throw in memory raises an error in the database too.
import type { Trimming } from '../../dialects/Dialect';
import { bound, caseOf, failing, op, raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from './Context';
import { comparable, double } from './scalars';
import { columnOf, computed, type Scalar, type Value } from './Value';

/** What JavaScript's `trim` takes off. */
const WHITE_SPACE =
  '\t\n\v\f\r \xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';

export function trimmed(text: Sql, side: Trimming, context: Context): Sql {
  context.settings.add('textEncoding');
  return context.dialect.text.trim(text, side, bound(WHITE_SPACE));
}

/** `read` gives `NULL` for text that it cannot read. */
function fromText(who: string, text: Sql, context: Context, read: (text: Sql) => Sql): Sql {
  const readOrFail = (bare: Sql): Sql =>
    caseOf([
      [
        op`${context.dialect.text.length(bare)} > 0`,
        sql`coalesce(${read(bare)}, ${context.dialect.fail(`${who} cannot read: `, bare)})`,
      ],
    ]);
  return failing(
    context.reusing(context.dialect.text.trim(text, 'trim', bound(WHITE_SPACE)), readOrFail),
  );
}

/** Raises an error for a number outside the limits. */
export function within(
  who: string,
  [least, most]: readonly [number, number],
  number: Sql,
  context: Context,
  convert = (same: Sql): Sql => same,
): Sql {
  const check = (value: Sql): Sql =>
    caseOf(
      [[op`${value} BETWEEN ${raw(`${least}`)} AND ${raw(`${most}`)}`, convert(value)]],
      context.dialect.fail(`${who} cannot hold: `, value),
    );
  return failing(context.reusing(number, check));
}

export const SAFE_WHOLES = [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER] as const;

export function asNumber(given: Value, context: Context): Scalar {
  const value = comparable(given, context);
  const { kind, nullable } = value;
  const { toDouble, text } = context.dialect;
  if (kind === 'int' || kind === 'number')
    return { ...value, missing: undefined, origin: undefined };
  if (kind === 'bigint' || kind === 'decimal') {
    const safe = within('asNumber()', SAFE_WHOLES, value.sql, context);
    return kind === 'bigint'
      ? computed('int', context.dialect.toInteger(safe), nullable)
      : { ...computed('number', toDouble(safe), nullable), isDouble: true };
  }
  if (kind !== 'text')
    refuse(
      `It needs text or a number, not a ${kind}. Use .getTime() on a timestamp, and .ifElse(1, 0) on a boolean.`,
    );
  return computed(
    'number',
    fromText('asNumber()', value.sql, context, (bare) =>
      caseOf([[text.isNumber(bare), toDouble(bare)]]),
    ),
    true,
  );
}

const MAX_TIME = 8.64e15;

export function asDate(given: Value, context: Context): Scalar {
  const value = comparable(given, context);
  const { kind, nullable } = value;
  const { time } = context.dialect;
  const column = columnOf(value);
  // It keeps its column, so that an index can still be used.
  if (kind === 'timestamp') return { ...value, missing: undefined, origin: column && value.origin };
  if (kind === 'date' && column) return computed('timestamp', time.startOfDay(column), nullable);
  if (kind === 'text' || kind === 'date')
    return computed('timestamp', fromText('asDate()', value.sql, context, time.fromText), true);
  if (kind === 'boolean' || kind === 'uuid' || kind === 'decimal')
    refuse(`It needs ISO 8601 text or milliseconds, not a ${kind}. Read another field.`);
  // Adding zero takes the sign off a zero.
  const milliseconds = within(
    'asDate()',
    [-MAX_TIME, MAX_TIME],
    double(value, context),
    context,
    (number) => op`${context.dialect.number.floor(number)} + 0`,
  );
  return computed('timestamp', milliseconds, nullable);
}
