import { withArgumentCheck } from '../../../core/values/arguments';
import type { Dialect } from '../dialects/Dialect';
import { type BoundParameter, splitAtParameters, type Sql } from '../fragment/Sql';
import type { Fragment } from './Query';
import type { Statement } from './Statement';

const withPlaceholders = (
  strings: readonly string[],
  placeholder: (index: number) => string,
): string => strings.reduce((text, string, i) => text + placeholder(i - 1) + string);

export function toStatement(whole: Sql, { numbersParameters, booleanLiteral }: Dialect): Statement {
  const [strings, parameters] = splitAtParameters(whole, booleanLiteral);
  if (!numbersParameters)
    return { text: strings.join('?'), values: parameters.map(({ value }) => value) };
  // PostgreSQL matches a group key with the select list only if both use the same parameter
  // numbers.
  const numbers = new Map<BoundParameter, number>();
  for (const parameter of parameters)
    if (!numbers.has(parameter)) numbers.set(parameter, numbers.size + 1);
  return {
    text: withPlaceholders(strings, (i) => `$${numbers.get(parameters[i]!)}`),
    values: [...numbers.keys()].map(({ value }) => value),
  };
}

export function toFragment(
  whole: Sql,
  { numbersParameters, booleanLiteral }: Dialect,
  firstParameter: number,
): Fragment {
  const [texts, parameters] = splitAtParameters(whole, booleanLiteral);
  const strings = Object.freeze(
    Object.defineProperty(texts, 'raw', { value: Object.freeze([...texts]) }),
  ) as TemplateStringsArray;
  const values = parameters.map(({ value }) => value);
  return {
    strings,
    values,
    text: withPlaceholders(strings, (i) => (numbersParameters ? `$${firstParameter + i}` : '?')),
    into: withArgumentCheck('into()', 1, (tag) => tag(strings, ...values) as never),
  };
}
