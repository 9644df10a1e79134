// The constant arguments of scalar functions and aggregates.

import { constantOf } from '../../../internal/checker/TypedNode';
import type { Definition, Setting } from '../../../internal/definitions/Definition';
import { nearest } from '../../../internal/messages/nearest';
import { fail, shown, type Span } from '../lexer/Mistake';
import { writeText } from '../lexer/quoted';
import type { CallParameter } from './Callable';
import { isConstant, type Term } from './Term';

/** What completion offers for a setting. */
export const settingParameter = ({ choices }: Setting): CallParameter =>
  choices ? { words: choices } : [];

/** An example from a definition, as it is typed in a filter. */
export const typedExample = ({ name, example }: Definition, typedName = name): string =>
  example.replace(name, typedName).replaceAll('F.', '');

function settingValue({ name, rule: [needed, accepts], choices }: Setting, term: Term): unknown {
  const given = constantOf(term);
  const value = choices && typeof given === 'string' ? given.toLowerCase() : given;
  if (isConstant(term) && term.family !== 'duration' && accepts(value)) return value;
  if (!choices) fail(term, `${shown(term)} is not valid for ${name}. Write ${needed}.`);
  const meant = term.isFixed ? nearest(String(value), choices) : undefined;
  return fail(
    term,
    `${shown(term)} is no ${name}. The ${name}s are ${choices.map(writeText).join(', ')}.`,
    meant && writeText(meant),
  );
}

/** The value of each setting, from the terms that were typed for them. */
export function settingValues(
  span: Span,
  definition: Definition,
  terms: readonly Term[],
): unknown[] {
  const { name, settings } = definition;
  const values = settings.map((setting, i) =>
    terms[i] ? settingValue(setting, terms[i]) : setting.default,
  );
  if (terms.length > settings.length || values.includes(undefined))
    fail(
      span,
      `${name}() has too ${terms.length > settings.length ? 'many' : 'few'} values. Write it as in ${typedExample(definition)}.`,
    );
  return values;
}
