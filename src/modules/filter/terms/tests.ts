import { fail, guessing } from '../lexer/Mistake';
import { described, isTest, type Term } from './Term';

/**
 * True if the value continues the test before it, as in `state = "a" or "b"`. With `!=` there,
 * every row would pass.
 */
export const repeatsTest = (lead: string, junction: string | undefined): boolean =>
  /(\bcontains|(?<!!)~)\s*$/i.test(lead) ||
  (junction === 'or' ? /(?<![<>!])==?\s*$/ : /(!=|<>|≠)\s*$/).test(lead);

/** Refuses a value where a test is needed. `previous` is the test before it, and `junction` the word between them. */
export function checkTest(term: Term, previous?: Term, junction?: string): void {
  if (isTest(term)) return;
  const problem = `A test is needed here, but ${described(term)}.`;
  if (!term.isFixed)
    fail(
      term,
      `${problem} Compare it with something.`,
      term.family === 'list' ? guessing(term, `${term.text}.length > 0`) : undefined,
    );
  fail(
    term,
    `${problem} Name the field to compare it with.`,
    previous && repeatsTest(previous.lead, junction) ? previous.lead + term.text : undefined,
  );
}
