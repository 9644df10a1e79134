import { op, raw, sql, type Sql } from '../source/Sql';
import { refuse } from '../source/TranslationError';
import type { Context } from './Context';
import { trimmed } from './conversions';
import { scalar } from './scalars';
import { computed, isTextual, type Scalar, type Value } from './Value';

export type Search = 'startsWith' | 'endsWith' | 'includes';

/** No text in a database is longer. */
const MAX_POSITION = 2 ** 30;

export function textOf(value: Value, context: Context, sought?: string): Scalar {
  const text = scalar(value, context, sought);
  return isTextual(text)
    ? text
    : refuse(
        `It needs text, not a value of the type ${text.kind}. Check the field and its declared type.`,
      );
}

export const soughtIn = (part: Value): string | undefined =>
  part.type === 'constant' && typeof part.value === 'string' ? part.value : undefined;

/** `NULL` if either is. Not `LIKE`, which has wildcards, and in SQLite no case. */
export function search(name: Search, text: Sql, part: Sql, context: Context): Sql {
  const { startsWith, names, caseSensitive } = context.dialect.text;
  if (name === 'startsWith') return startsWith(text, part);
  if (name === 'includes') return op`${sql`${raw(names.position)}(${text}, ${part})`} > 0`;
  return context.reusing(
    text,
    (whole) =>
      op`${caseSensitive(sql`substr(${whole}, length(${whole}) - length(${part}) + 1)`)} = ${part}`,
  );
}

export function searchMethod(
  name: Search,
  subject: Value,
  sought: Value,
  context: Context,
): Scalar {
  const text = textOf(subject, context, soughtIn(sought));
  const part = scalar(sought, context);
  if (part.nullable || !isTextual(part)) {
    refuse(
      'What it looks for may be missing or no text, which JavaScript would spell out. Use .contains(), or .orElse("") on that.',
    );
  }
  return computed('boolean', search(name, text.sql, part.sql, context), text.nullable);
}

/** An index as JavaScript's methods take it. */
export function positionOf(value: Value): number {
  if (value.type !== 'constant' || typeof value.value !== 'number')
    refuse('Its positions have to be constant numbers. Give those.');
  return Math.max(-MAX_POSITION, Math.min(Math.trunc(value.value) || 0, MAX_POSITION));
}

export function slice(
  text: Scalar,
  start: number,
  end: number | undefined,
  context: Context,
): Scalar {
  const { dialect } = context;
  const integer = (value: number): Sql =>
    sql`CAST(${dialect.integerConstant(BigInt(value))} AS integer)`;
  const atLeastZero = (value: Sql): Sql => sql`${raw(dialect.text.names.greatest)}(${value}, 0)`;
  function cut(whole: Sql): Sql {
    const offset = (index: number): Sql =>
      index < 0 ? atLeastZero(sql`length(${whole}) - ${integer(-index)}`) : integer(index);
    const head = end === undefined ? whole : sql`substr(${whole}, 1, ${offset(end)})`;
    return start === 0 ? head : sql`substr(${head}, ${offset(start)} + 1)`;
  }
  const isFromEnd = start < 0 || (end ?? 0) < 0;
  return computed(
    'text',
    isFromEnd ? context.reusing(text.sql, cut) : cut(text.sql),
    text.nullable,
  );
}

export function characterAt(text: Scalar, index: number, context: Context): Scalar {
  const character = slice(text, index, index === -1 ? undefined : index + 1, context);
  return computed('text', sql`nullif(${character.sql}, '')`, true);
}

export const trim = (text: Scalar, name: string): Scalar =>
  computed('text', trimmed(text.sql, name), text.nullable);
