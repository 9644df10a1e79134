import { fail } from '../source/Mistake';
import { described, isTest, type Term, type TermFamily } from './Term';

const SUGGESTED: Partial<Record<TermFamily, string>> = {
  number: ' > 0',
  duration: ' > 1d',
  list: '.length > 0',
};

/** Refuses a value where a test is needed. `previous` is the test before it, as in `state = "a" or "b"`. */
export function checkTest(term: Term, previous?: Term): void {
  if (isTest(term)) return;
  const problem = `A test is needed here, but ${described(term)}.`;
  if (!term.isFixed)
    fail(
      term,
      `${problem} Compare it with something.`,
      term.text + (SUGGESTED[term.family] ?? ' is not null'),
    );
  fail(
    term,
    `${problem} Name the field to compare it with.`,
    previous?.lead ? previous.lead + term.text : undefined,
  );
}
