import type { Search, Trimming } from '../../dialects/Dialect';
import { junction, op, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from '../values/Context';
import { trimmed } from '../values/conversions';
import { identity, scalar } from '../values/scalars';
import { columnOf, computed, constant, isTextual, type Scalar, type Value } from '../values/Value';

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

/** `NULL` if either is. `constant` is the value of `part`, if that is known. */
export function search(
  name: Search,
  text: Scalar,
  part: Scalar,
  constant: string | undefined,
  context: Context,
): Sql {
  const { dialect, reusing } = context;
  const found = dialect.text.search(name, text.sql, part.sql, constant, reusing);
  const column = name === 'startsWith' && constant !== undefined && columnOf(text);
  const range = column && dialect.text.mayStartWith(column, constant);
  if (!range) return found;
  context.settings.add('textEncoding');
  return junction('AND', [range, found]);
}

export function lengthOf(text: Scalar, context: Context): Scalar {
  context.settings.add('textEncoding');
  return computed('int', context.dialect.text.length(text.sql), text.nullable);
}

/** The text that a method looks for. */
function soughtText(sought: Value, context: Context): Scalar {
  const part = scalar(sought, context);
  if (part.nullable || !isTextual(part))
    refuse(
      'What it looks for may be missing or not text, which JavaScript would convert to text. Use .contains(), or .orElse("") on that.',
    );
  return part;
}

export function indexOf(subject: Value, sought: Value, context: Context): Scalar {
  const text = textOf(subject, context);
  context.settings.add('textEncoding');
  const position = context.dialect.text.position(text.sql, soughtText(sought, context).sql);
  return computed('int', op`${position} - 1`, text.nullable);
}

export function searchMethod(
  name: Search,
  subject: Value,
  sought: Value,
  context: Context,
): Scalar {
  const text = textOf(subject, context, soughtIn(sought));
  const part = soughtText(sought, context);
  return computed('boolean', search(name, text, part, soughtIn(sought), context), text.nullable);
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
  const { length, substring, atLeastZero } = dialect.text;
  const integer = (value: number): Sql => dialect.integerConstant(BigInt(value));
  context.settings.add('textEncoding');
  function cut(whole: Sql): Sql {
    const offset = (index: number): Sql =>
      index < 0 ? atLeastZero(op`${length(whole)} - ${integer(-index)}`) : integer(index);
    const head = end === undefined ? whole : substring(whole, sql`1`, offset(end));
    return start === 0 ? head : substring(head, op`${offset(start)} + 1`);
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
  return computed('text', sql`nullif(${identity(character, context)}, '')`, true);
}

export const trim = (text: Scalar, side: Trimming, context: Context): Scalar =>
  computed('text', trimmed(text.sql, side, context), text.nullable);

export function replaceAll(
  subject: Value,
  [sought, replacement]: readonly Value[],
  context: Context,
): Scalar {
  const [from, to] = [soughtIn(sought!), soughtIn(replacement!)];
  // In JavaScript's replacement, `$$` is a dollar sign, and `$&`, `$'` and the like are patterns.
  if (!from || to === undefined || /\$[&`']/.test(to.replaceAll('$$', '')))
    refuse(
      'It needs two constant texts, of which the first is not empty and the second has no pattern such as $&.',
    );
  const text = textOf(subject, context);
  const [a, b] = [from, to.replaceAll('$$', () => '$')].map(
    (part) => scalar(constant(part), context).sql,
  );
  return computed('text', sql`replace(${identity(text, context)}, ${a!}, ${b!})`, text.nullable);
}
