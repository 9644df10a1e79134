// Syntax that people type by habit, and its equivalent in saved text.
import { quote, unicodeEscape } from '../../core/values/show';

const writeAs = (step: string, example: string): string => `Write .${step}(), as in ${example}.`;
const binary = (step: string): string => writeAs(step, `F.a.${step}(1)`);

const ARROW = 'Write the expression alone, as in F.a.gt(1), or F.tags.some(F.name.eq("bug")).';
const QUOTES = 'Put text between straight quotes, as in "open".';

/** After a value. The first that matches is taken. */
const BETWEEN_VALUES: readonly (readonly [RegExp, string])[] = [
  [/^=>/, ARROW],
  [/^>=/, binary('gte')],
  [/^<=/, binary('lte')],
  [/^(!==?|<>)/, binary('ne')],
  [/^={1,3}/, binary('eq')],
  [/^>/, binary('gt')],
  [/^</, binary('lt')],
  [/^(&&?|and\b)/i, writeAs('and', 'F.a.and(F.b)')],
  [/^(\|\|?|or\b)/i, writeAs('or', 'F.a.or(F.b)')],
  [/^in\b/i, writeAs('in', 'F.a.in([1, 2])')],
  [/^asc\b/i, writeAs('asc', 'F.a.asc()')],
  [/^desc\b/i, writeAs('desc', 'F.a.desc()')],
  [/^\?\?/, binary('orElse')],
  [/^\?/, writeAs('ifElse', 'F.a.ifElse("yes", "no")')],
  [/^(\*\*|\^)/, binary('pow')],
  [/^\/[/*]/, 'Leave comments out.'],
  [/^\+/, binary('add')],
  [/^-/, `${binary('sub')} A field with a dash in its name is F["first-name"].`],
  [/^\*/, binary('mul')],
  [/^\//, binary('div')],
  [/^%[\da-f]{2}/i, 'Decode the URL first.'],
  [/^%/, binary('mod')],
  [/^\p{IDS}+/u, 'A field with a space in its name is F["first name"].'],
];

const BEFORE_A_VALUE: readonly (readonly [RegExp, string])[] = [
  [/^[‘’‚‛“”„‟«»‹›`´＂＇]/, QUOTES],
  [/^!/, writeAs('not', 'F.a.not()')],
  [/^-/, 'Write .neg(), as in F.a.neg(), or F.a.desc() to sort.'],
  [/^[−–—]/, 'Write a minus sign as a hyphen: -1.'],
  [/^%[\da-f]{2}/i, 'Decode the URL first.'],
];

/** Enough to tell every hint from the others. */
const LOOKAHEAD = 20;

function complaint(hints: typeof BETWEEN_VALUES, text: string, at: number, needed: string): string {
  const rest = text.slice(at, at + LOOKAHEAD);
  if (!rest) return `The text ends where it needs ${needed}.`;
  for (const [pattern, hint] of hints) {
    const found = pattern.exec(rest);
    if (found) return `${quote(found[0])} cannot stand here. ${hint}`;
  }
  const character = quote([...rest][0]!).replace(/\p{Cf}/u, unicodeEscape);
  return `${character} stands where the text needs ${needed}.`;
}

export const unexpectedAfterValue = (text: string, at: number, needed: string): string =>
  complaint(BETWEEN_VALUES, text, at, needed);

export const unexpected = (text: string, at: number, needed: string): string =>
  complaint(BEFORE_A_VALUE, text, at, needed);
