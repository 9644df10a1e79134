// The functions of the language, and the methods of text.
import { callbackNode, constantNode, methodNode, operatorNode, rootNode } from '../../ast/create';
import type { Node } from '../../ast/nodes';
import { asNumber } from '../../builder/conversions';
import { nodeOf, standIn } from '../../loading/standIn';
import { ANY, leafOf } from '../../typing/DataType';
import { commonType, isMixed, kindOf } from '../../typing/families';
import { fail, type Span } from '../source/Mistake';
import { folded, withSign } from './arithmetic';
import { checkText } from './membership';
import { outerNode, type Reading } from './Reading';
import {
  at,
  checkSingle,
  constantIn,
  constantTerm,
  described,
  isConstant,
  nodesOf,
  type Term,
  type TermFamily,
  termOf,
} from './Term';
import {
  asMidnight,
  asTime,
  dayOfTime,
  edgeOfDay,
  isTemporal,
  timeConstant,
  unquoted,
} from './times';
import { checkTest } from './tests';

/** Some families, or `'result'` for those that are wanted of the call itself. */
export type Parameter = readonly TermFamily[] | 'result';

export interface Callable {
  /** As it is spelt in the docs. It may be typed in any case. */
  readonly name: string;
  /** How it is called, for a message. */
  readonly example: string;
  readonly arity: readonly [fewest: number, most: number];
  /** What completion offers for each argument. The last stands for all that follow. */
  readonly parameters: readonly Parameter[];
  /** What completion offers it for. */
  readonly gives: readonly TermFamily[];
  /** A method's subject is its first argument. */
  call(span: Span, args: readonly [Term, ...Term[]], reading: Reading): Term;
}

export const SINGLE: readonly TermFamily[] = [
  'text',
  'number',
  'boolean',
  'day',
  'time',
  'duration',
];

const changingText = (name: string, method: string): Callable => ({
  name,
  example: `${name}(x)`,
  arity: [1, 1],
  parameters: [['text']],
  gives: ['text'],
  call(span, [text]) {
    checkText(text, `${name}()`);
    return folded(span, methodNode(text.node, method, []), leafOf('text'), [text]);
  },
});

/** The outcomes of a choice, brought to one family. */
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

function choice(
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

const byName = (callables: readonly Callable[]): ReadonlyMap<string, Callable> =>
  new Map(callables.map((callable) => [callable.name.toLowerCase(), callable]));

export const FUNCTIONS = /* @__PURE__ */ byName([
  {
    name: 'now',
    example: 'now()',
    arity: [0, 0],
    parameters: [[]],
    gives: ['time'],
    call: (span, _args, { now }) => constantTerm(span, now),
  },
  {
    name: 'today',
    example: 'today()',
    arity: [0, 0],
    parameters: [[]],
    gives: ['day'],
    call: (span, _args, reading) => dayOfTime(constantTerm(span, reading.now), reading),
  },
  /* @__PURE__ */ changingText('lower', 'toLowerCase'),
  /* @__PURE__ */ changingText('upper', 'toUpperCase'),
  /* @__PURE__ */ changingText('trim', 'trim'),
  {
    name: 'abs',
    example: 'abs(x)',
    arity: [1, 1],
    parameters: [['number']],
    gives: ['number'],
    call: (span, [number], reading) => withSign(span, 'abs', number, reading),
  },
  {
    name: 'number',
    example: 'number(x)',
    arity: [1, 1],
    parameters: [['text', 'number']],
    gives: ['number'],
    call(span, [value]) {
      if (value.family !== 'number') checkText(value, 'number()');
      return folded(
        span,
        nodeOf(asNumber(standIn(value.node) as () => unknown))!,
        leafOf('number'),
        [value],
      );
    },
  },
  {
    name: 'date',
    example: 'date(x)',
    arity: [1, 1],
    parameters: [['text', 'number']],
    gives: ['time'],
    call(span, [given], reading) {
      const value = unquoted(given, 'time', reading);
      if (isTemporal(value.family) || value.family === 'missing') return at(span, value);
      if (value.family !== 'number') checkText(value, 'date()');
      return isConstant(value)
        ? timeConstant(span, Number(constantIn(value)), [value])
        : at(span, asTime(value));
    },
  },
  {
    name: 'coalesce',
    example: 'coalesce(x, 0)',
    arity: [2, Infinity],
    parameters: ['result'],
    gives: SINGLE,
    call: (span, args, reading) =>
      choice(span, args, reading, (outcomes) =>
        nodesOf(outcomes).reduce((a, b) => operatorNode('orElse', [a, b])),
      ),
  },
  {
    name: 'if',
    example: 'if(x > 5, "many", "few")',
    arity: [3, 3],
    parameters: [['boolean'], 'result'],
    gives: SINGLE,
    call(span, [test, ...args], reading) {
      checkTest(test);
      return choice(span, args, reading, (outcomes) =>
        operatorNode('ifElse', nodesOf([test, ...outcomes])),
      );
    },
  },
]);

/** JavaScript's own method would look for the word "null" in place of a missing part. */
function searchNode(name: string, text: Term, part: Term, reading: Reading): Node {
  if (typeof constantIn(part) === 'string') return methodNode(text.node, name, [part.node]);
  const isPresent = operatorNode('not', [operatorNode('isNil', [rootNode('F')])]);
  const sought = operatorNode('orElse', [rootNode('F'), constantNode('')]);
  const isFound = methodNode(outerNode(text.node, reading), name, [sought]);
  return operatorNode('apply', [
    part.node,
    callbackNode(operatorNode('and', [isPresent, isFound])),
  ]);
}

const searching = (name: string): Callable => ({
  name,
  example: `.${name}("a")`,
  arity: [1, 1],
  parameters: [['text']],
  gives: ['boolean'],
  call(span, args, reading) {
    const [text, part] = args;
    checkText(part!, `${name}()`);
    return termOf(span, searchNode(name, text, part!, reading), leafOf('boolean'), args);
  },
});

export const TEXT_METHODS = /* @__PURE__ */ byName([
  /* @__PURE__ */ searching('startsWith'),
  /* @__PURE__ */ searching('endsWith'),
  {
    name: 'slice',
    example: '.slice(0, 3)',
    arity: [1, 2],
    parameters: [[]],
    gives: ['text'],
    call(span, args) {
      const [text, ...places] = args;
      const odd = places.find(({ family, type }) => family !== 'number' || kindOf(type) !== 'int');
      if (odd) fail(odd, 'slice() counts characters. Give a whole number.');
      return termOf(span, methodNode(text.node, 'slice', nodesOf(places)), leafOf('text'), args);
    },
  },
]);
