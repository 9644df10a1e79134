// Calls of functions and of methods.
import { isArray } from '../../../core/values/kinds';
import { listed, nearest } from '../../../internal/messages/nearest';
import { fail, replacing, shown } from '../lexer/Mistake';
import type { Token } from '../lexer/Token';
import { asMethod, type Callable } from '../terms/Callable';
import { converted } from '../terms/conversions';
import { FUNCTIONS } from '../terms/functions';
import { outerNode } from '../terms/Reading';
import { at, described, isConstant, SINGLE, type Term } from '../terms/Term';
import { TEXT_METHODS } from '../terms/textMethods';
import type { Grammar } from './Grammar';
import { equivalentSyntax } from './otherLanguages';
import { isListMethod, listMethodsFor, readListMethod } from './readListMethod';
import { isTotalName, readTotal, TOTAL_NAMES } from './readTotal';
import { close } from './unexpected';
import { ANYTHING, wants, type Wanted } from './Wanted';

/** Parses the values up to the bracket that closes `opening`, which has been consumed. */
export function readList(
  grammar: Grammar,
  opening: Token,
  wantedAfter: (earlier: readonly Term[]) => Wanted,
): Term[] {
  const { cursor } = grammar;
  const items: Term[] = [];
  do {
    if (cursor.next.symbol === ')' || cursor.next.symbol === ']') break;
    items.push(grammar.expression(wantedAfter(items)));
  } while (cursor.take(','));
  close(cursor, opening, ', ');
  return items;
}

function wantedFor(
  { arity, parameters }: Callable,
  earlier: readonly Term[],
  result: Wanted,
): Wanted {
  const parameter = parameters[earlier.length] ?? parameters.at(-1)!;
  if (earlier.length >= arity[1]) return { families: [] };
  if (parameter !== 'result')
    return 'words' in parameter ? { ...parameter, families: [] } : { families: parameter };
  const typedEarlier = earlier
    .slice(parameters.length - 1, parameters.length + 1)
    .find(({ family }) => SINGLE.includes(family));
  return {
    families: result.families.filter((family) =>
      typedEarlier ? family === typedEarlier.family : SINGLE.includes(family),
    ),
  };
}

/** A list has `slice` and `indexOf` too, but the hook converts only fields that hold no lists. */
function takesOnlyText({ name, parameters }: Callable, subject: Term | undefined): boolean {
  if (subject && TEXT_METHODS.has(name.toLowerCase())) return true;
  const [first] = subject ? (FUNCTIONS.get(name.toLowerCase())?.parameters ?? []) : parameters;
  return isArray(first) && first.length === 1 && first[0] === 'text';
}

/** `subject` is the receiver, for a method. */
function readArguments(
  grammar: Grammar,
  callable: Callable,
  start: number,
  wanted: Wanted,
  subject?: Term,
): Term {
  const { cursor, reading } = grammar;
  const args = readList(grammar, cursor.advance(), (earlier) =>
    wantedFor(callable, earlier, wanted),
  );
  const span = cursor.span(start);
  const [fewest, most] = callable.arity;
  if (args.length < fewest || args.length > most)
    fail(
      span,
      `${callable.name}() has too ${args.length < fewest ? 'few' : 'many'} values. Write it as in ${callable.example}.`,
    );
  const [first, ...rest] = subject ? [subject, ...args] : args;
  const given =
    first && takesOnlyText(callable, subject) ? converted(first, 'text', reading) : first;
  return callable.call(span, (given ? [given, ...rest] : []) as [Term], reading);
}

const namesFor = (callables: ReadonlyMap<string, Callable>, wanted: Wanted = ANYTHING): string[] =>
  [...callables.values()]
    .filter(
      ({ gives, isOffered = true }) => isOffered && gives.some((family) => wants(wanted, family)),
    )
    .map(({ name }) => name);

export function offerFunctions({ cursor, scope }: Grammar, wanted: Wanted): void {
  // `now()` is a constant, so it is not offered for comparing with another constant.
  const suits = (name: string): boolean =>
    !wanted.subject?.isFixed || FUNCTIONS.get(name.toLowerCase())!.arity[1] > 0;
  cursor.offer('function', () => namesFor(FUNCTIONS, wanted).filter(suits));
  cursor.offer('function', () => (scope.parent && wanted.families.length ? ['outer'] : []));
}

/** Parses the arguments of a rejected call, to build a suggestion. `undefined` if they are wrong too. */
function typedArguments(grammar: Grammar): Term[] | undefined {
  try {
    return readList(grammar, grammar.cursor.advance(), () => ({ families: [] }));
  } catch {
    return undefined;
  }
}

function refuseCall(
  grammar: Grammar,
  name: Token,
  problem: string,
  known: readonly string[],
  subject?: Term,
): never {
  const args = typedArguments(grammar);
  const call = grammar.cursor.span(subject?.start ?? name.start);
  const other = args && equivalentSyntax(name.symbol!, subject ? [subject, ...args] : args);
  const synonym = { any: 'some', all: 'every', ifnull: 'coalesce', nvl: 'coalesce' }[
    name.symbol as 'any'
  ];
  const near = typeof synonym === 'string' ? synonym : nearest(name.text, known);
  return fail(name, problem, other ? replacing(call, other) : near);
}

function readOuter(grammar: Grammar, name: Token, wanted: Wanted): Term {
  const { cursor, scope, reading } = grammar;
  if (!scope.parent)
    fail(
      name,
      'outer() is for use inside the brackets of a list, such as those of .some(). Here, name the field alone.',
      '',
    );
  const opening = cursor.advance();
  const inner = grammar.expression(wanted, { ...scope.parent, isOuter: true });
  close(cursor, opening);
  const node = isConstant(inner) ? inner.node : outerNode(inner.node, reading);
  return at(cursor.span(name.start), { ...inner, node });
}

/** Call this after consuming `name`, when the next token is an opening bracket. */
export function readFunction(grammar: Grammar, name: Token, wanted: Wanted): Term {
  if (name.symbol === 'outer') return readOuter(grammar, name, wanted);
  const callable = FUNCTIONS.get(name.symbol!);
  if (callable) return readArguments(grammar, callable, name.start, wanted);
  const { totals } = grammar.scope;
  if (totals === 'allowed' && isTotalName(name)) return readTotal(grammar, name);

  const known = [...namesFor(FUNCTIONS), ...(totals === 'allowed' ? TOTAL_NAMES : [])];
  const problem = !isTotalName(name)
    ? `There is no function ${shown(name)}(). The functions are: ${listed(known, String)}.`
    : totals === 'nested'
      ? `${shown(name)}() sums up many rows, so it cannot be inside another function that does.`
      : `${shown(name)}() sums up many rows, so it can only be in a column. To sum up a list in the row, write it after the list and a dot.`;
  return refuseCall(grammar, name, problem, known);
}

export function methodsFor(subject: Term, wanted: Wanted = ANYTHING): string[] {
  const { family, isOuter } = subject;
  const isWalkable = (family === 'list' || family === 'any') && !isOuter && !isConstant(subject);
  const ofText = family === 'text' || family === 'any' ? namesFor(TEXT_METHODS, wanted) : [];
  return [...ofText, ...(isWalkable ? listMethodsFor(subject, wanted) : [])];
}

/** Call this after consuming `name`, when the next token is an opening bracket. */
export function readMethod(grammar: Grammar, subject: Term, name: Token, wanted: Wanted): Term {
  const { family } = subject;
  if (isListMethod(name) && (family === 'list' || family === 'any'))
    return readListMethod(grammar, subject, name, wanted);
  const callable = (family === 'text' || family === 'any') && TEXT_METHODS.get(name.symbol!);
  if (callable) return readArguments(grammar, callable, subject.start, wanted, subject);
  const asFunction = FUNCTIONS.get(name.symbol!);
  if (asFunction?.arity[1])
    return readArguments(grammar, asMethod(asFunction), subject.start, wanted, subject);

  const known = methodsFor(subject);
  const hint = known.length ? `It has: ${listed(known, String)}.` : 'Compare it with =, < or >.';
  return refuseCall(
    grammar,
    name,
    `${described(subject)}, which has no ${shown(name)}(). ${hint}`,
    known,
    subject,
  );
}
