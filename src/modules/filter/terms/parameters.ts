import { constantNode } from '../../../core/ast/create';
import { reject } from '../../../core/values/errors';
import { isArray, tagOf } from '../../../core/values/kinds';
import { keyOf } from '../../../core/values/speciesOf';
import { listed, nearest } from '../../../internal/messages/nearest';
import { ANY, listOf } from '../../../internal/shapes/DataType';
import { kindOfValue } from '../../../internal/shapes/families';
import { fail, shown, type Span } from '../lexer/Mistake';
import { type Reading, repeating } from './Reading';
import { constantTerm, type Term, termOf } from './Term';
import { timeConstant } from './times';

/** What an item of a list counts as, in characters. */
const ITEM_SIZE = 10;

/** A scalar parameter. It may differ from one call to the next, so it is not `isFixed`. */
export function valueTerm(span: Span, value: unknown): Term {
  const kind = kindOfValue(value);
  // This is a mistake in the program, not in the user's input.
  if (value != null && !kind)
    reject(
      `params: ${span.text}`,
      'text, a number, a boolean, a time, or an array of those',
      value,
    );
  return kind === 'timestamp'
    ? timeConstant(span, Math.floor(Number(keyOf(value))), 'row')
    : constantTerm(span, value, 'row');
}

export function parameterTerm(span: Span, name: string, reading: Reading): Term {
  const { params, row, usedParams } = reading;
  const value = Object.hasOwn(params, name) ? params[name] : undefined;
  if (value === undefined) {
    const names = Object.keys(params).filter((other) => params[other] !== undefined);
    const meant = nearest(name, names);
    if (row.type === 'object' && row.keys.has(span.text))
      fail(span, 'A field whose name starts with $ goes between backticks.', `\`${span.text}\``);
    const known = names.length
      ? `These have one: ${listed(names, (other) => `$${other}`)}.`
      : 'Write the value itself.';
    fail(span, `${shown(span)} has been given no value. ${known}`, meant && `$${meant}`);
  }
  const items = isArray(value) || tagOf(value) === 'Set' ? [...(value as unknown[])] : undefined;
  if (usedParams.has(name))
    repeating(
      span,
      items ? items.length * ITEM_SIZE : typeof value === 'string' ? value.length : 0,
      reading,
    );
  usedParams.add(name);
  return items ? termOf(span, constantNode(items), listOf(ANY), 'row') : valueTerm(span, value);
}
