// What `coalesce` and `if` have in common: each returns one of its values.
import type { Node } from '../../../core/ast/nodes';
import { ANY } from '../../../internal/shapes/DataType';
import { commonType, isMixed } from '../../../internal/shapes/families';
import { fail, type Span } from '../lexer/Mistake';
import { type Reading } from './Reading';
import { checkSingle, described, type Term, type TermFamily, termOf } from './Term';
import { asMidnight, asTime, dayOfTime, edgeOfDay, isTemporal, unquoted } from './times';

/** Converts the possible results of a choice to one family. */
function alike(given: readonly Term[], reading: Reading): Term[] {
  const has = (family: TermFamily): boolean => given.some((term) => term.family === family);
  const family = (['time', 'day', 'duration'] as const).find(has);
  if (!family) return [...given];
  const hasMidnight = given.some(({ isMidnight }) => isMidnight);
  return given.map((term) => {
    const read = unquoted(
      term.family === 'any' && isTemporal(family) ? asTime(term) : term,
      family,
      reading,
    );
    if (family === 'time') return read.family === 'day' ? edgeOfDay(read, 'first', reading) : read;
    const day = family === 'day' && read.family === 'time' ? dayOfTime(read, reading) : read;
    return day.family === 'day' && (hasMidnight || has('any')) ? asMidnight(day) : day;
  });
}

export function choice(
  span: Span,
  given: readonly Term[],
  reading: Reading,
  write: (outcomes: Term[]) => Node,
): Term {
  for (const term of given) checkSingle(term, 'chosen here');
  const outcomes = alike(given, reading);
  const present = outcomes.filter(({ family }) => family !== 'missing');
  const [first, ...others] = present.filter(({ family }) => family !== 'any');
  const odd = others.find(({ family }) => family !== first!.family);
  if (odd) fail(odd, `${described(first!)}, but ${described(odd)}. Give values of one kind.`);
  const type = present.length ? commonType(present.map((term) => term.type)) : ANY;
  if (isMixed(type))
    fail(span, 'These are different kinds of number. Put the exact one in number().');
  const term = termOf(span, write(outcomes), type, 'row');
  const family = type.type === 'any' ? 'any' : first!.family;
  return { ...term, family, isMidnight: present.some(({ isMidnight }) => isMidnight) };
}
