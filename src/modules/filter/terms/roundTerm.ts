import { nodeOf } from '../../../core/ast/brand';
import { MAX_PLACES, round } from '../../../functions/scalar/round';
import { constantOf } from '../../../internal/checker/TypedNode';
import { standIn } from '../../../internal/tree/standIn';
import { fail, shown, type Span } from '../lexer/Mistake';
import { folded } from './arithmetic';
import { described, type Term } from './Term';

function placesIn(digits: Term): number {
  const places = constantOf(digits) as number;
  if (digits.family === 'number' && Number.isInteger(places) && Math.abs(places) <= MAX_PLACES)
    return places;
  return fail(digits, `${shown(digits)} is no count of digits. Write a whole number, such as 2.`);
}

export function roundTerm(span: Span, number: Term, digits: Term | undefined): Term {
  const { family, text } = number;
  if (family === 'duration')
    fail(number, `${described(number)}. Divide it by a unit first, as in / 1d for days.`);
  if (family !== 'number' && family !== 'any')
    fail(
      number,
      `round() needs a number, but ${described(number)}.`,
      family === 'text' ? `number(${text})` : undefined,
    );
  const node = nodeOf(round(standIn(number.node) as () => number, digits && placesIn(digits)))!;
  return folded(span, node, number.type, digits ? [number, digits] : [number]);
}
