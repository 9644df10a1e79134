import { bound, joined, junction, op, raw, sql, type Sql, tight } from '../../fragment/Sql';
import type { Search, StoredColumn, TextDialect, Trimming } from '../Dialect';
import { arrayConstant, toText } from './casts';

/**
 * A column's collation may be case-insensitive, but the database's default never is. Most columns
 * already have the default, and then the planner drops this clause, so indexes and foreign servers
 * still work.
 */
const caseSensitive = (text: Sql): Sql => sql`${tight(text)} COLLATE "default"`;

/** An enum has few labels, and each takes a piece of SQL. */
const MAX_LABELS = 20;

/** The enum's value with this label, or `NULL`. A cast would raise an error for an unknown one. */
function enumValue(column: Sql, label: string): Sql {
  const values = sql`enum_range(CASE WHEN FALSE THEN ${column} END)`;
  return sql`(${values})[array_position(${values}::text[], ${toText(bound(label))})]`;
}

function isAmong({ sql: column, stored, labels }: StoredColumn, texts: readonly string[]): Sql {
  const sought = (): Sql =>
    texts.length > 1 ? sql`ANY(${arrayConstant(texts)})` : bound(texts[0]!);
  if (stored === 'enum' && texts.length <= MAX_LABELS) {
    const values = joined(texts.map((label) => enumValue(column, label)));
    return op`${column} = ${sql`ANY(array_remove(ARRAY[${values}], NULL))`}`;
  }
  // The first test is for the index, which is in the column's own collation, or of its own type.
  const fitsOwnType = stored === 'citext' || texts.every((text) => labels?.includes(text));
  const shared = sought();
  const indexed = fitsOwnType ? op`${column} = ${sought()}` : op`${toText(column)} = ${shared}`;
  return junction('AND', [indexed, op`${caseSensitive(toText(column))} = ${shared}`]);
}

const match: TextDialect['match'] = (other, own, columns) => {
  const exact = op`${caseSensitive(other)} = ${own}`;
  // An index on `citext` is used only by its own operator.
  return columns?.every(({ stored }) => stored === 'citext')
    ? junction('AND', [op`${columns[0].sql} = ${columns[1].sql}`, exact])
    : exact;
};

const LIKE_PATTERNS: Record<Exclude<Search, 'startsWith'>, (part: string) => string> = {
  includes: (part) => `%${part}%`,
  endsWith: (part) => `%${part}`,
};

const search: TextDialect['search'] = (name, given, givenPart, constant, reusing) => {
  const text = caseSensitive(given);
  // A trigram index is used only by `LIKE`.
  if (constant !== undefined && name !== 'startsWith')
    return op`${text} LIKE ${bound(LIKE_PATTERNS[name](constant.replace(/[%_\\]/g, '\\$&')))}`;
  const part = constant === undefined ? caseSensitive(givenPart) : givenPart;
  if (name === 'startsWith') return sql`starts_with(${text}, ${part})`;
  if (name === 'includes') return op`${sql`strpos(${text}, ${part})`} > 0`;
  return reusing(part, (end) => op`${sql`right(${text}, length(${end}))`} = ${end}`);
};

const TRIMMERS: Record<Trimming, string> = { trim: 'btrim', trimStart: 'ltrim', trimEnd: 'rtrim' };

/** A whole number has to be below 9e15, or it might be rounded. */
const DECIMAL =
  '^[+-]?([0-8]?[0-9]{1,15}|([0-9]+[.][0-9]*|[.][0-9]+)|([0-9]+[.]?[0-9]*|[.][0-9]+)[eE][+-]?[0-9]+)$';

/** PostgreSQL cannot match a pattern in a case-insensitive collation. */
export const matches = (text: Sql, pattern: Sql): Sql => op`${caseSensitive(text)} ~ ${pattern}`;

export const POSTGRES_TEXT: TextDialect = {
  caseSensitive,
  byCodePoint: (text) => sql`${tight(text)} COLLATE "C"`,
  isAmong,
  match,
  // The planner finds the range for `starts_with` by itself.
  mayStartWith: () => undefined,
  // Unlike `COLLATE "C"`, the bytewise operators are sent on to a foreign server.
  compare(a, comparison, b, isByCodePoint, constant) {
    if (!isByCodePoint) return op`${a} ${raw(comparison)} ${b}`;
    const [left, right] = constant === undefined ? [caseSensitive(a), caseSensitive(b)] : [a, b];
    return op`${left} ${raw(`~${comparison}~`)} ${right}`;
  },
  search,
  position: (text, part) => sql`strpos(${caseSensitive(text)}, ${caseSensitive(part)})`,
  trim: (text, side, characters) => sql`${raw(TRIMMERS[side])}(${text}, ${characters})`,
  length: (text) => sql`length(${text})`,
  substring: (text, start, count) =>
    sql`substr(${joined([text, ...[start, count].flatMap((n) => (n ? sql`${tight(n)}::int` : []))])})`,
  atLeastZero: (value) => sql`greatest(${value}, 0)`,
  changeCase: (text, change) =>
    sql`${raw(change === 'toLowerCase' ? 'lower' : 'upper')}(${tight(text)} COLLATE "und-x-icu")`,
  toCursor: (text) => op`'.' || ${text}`,
  fromCursor: (selected) => selected.slice(1),
  isNumber: (text) => matches(text, bound(DECIMAL)),
};
