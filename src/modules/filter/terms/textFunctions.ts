// The functions that build or search text, and have rules of their own in a filter.
import {
  arrayNode,
  callbackNode,
  constantNode,
  methodNode,
  operatorNode,
  propertyNode,
  rootNode,
} from '../../../core/ast/create';
import type { Node } from '../../../core/ast/nodes';
import { constantOf } from '../../../internal/checker/TypedNode';
import { leafOf, listOf } from '../../../internal/shapes/DataType';
import { familyOf } from '../../../internal/shapes/families';
import { fail, shown, type Span } from '../lexer/Mistake';
import type { Callable } from './Callable';
import { checkIsText } from './membership';
import type { Reading } from './Reading';
import { at, checkSingle, described, nodesOf, type Term, termOf } from './Term';
import { dayTextNode } from './times';

/**
 * Calls a method with arguments that are text. The result is missing if one of them is, where JavaScript
 * would use the word "null". `prepare` may change the arguments.
 */
function callWithTexts(
  who: string,
  method: string,
  [subject, ...args]: readonly [Term, ...Term[]],
  reading: Reading,
  prepare = (nodes: Node[]): Node[] => nodes,
): Node {
  for (const arg of args) checkIsText(arg, who);
  reading.needsSandbox = true;
  if (args.every((arg) => typeof constantOf(arg) === 'string'))
    return methodNode(subject.node, method, prepare(nodesOf(args)));

  const item = (index: number): Node => propertyNode(rootNode('F'), String(index));
  const isAnyMissing = operatorNode(
    'or',
    args.map((_, i) => operatorNode('isNil', [item(i + 1)])),
  );
  const call = methodNode(item(0), method, prepare(args.map((_, i) => item(i + 1))));
  const body = operatorNode('ifElse', [isAnyMissing, constantNode(undefined), call]);
  return operatorNode('apply', [arrayNode(nodesOf([subject, ...args])), callbackNode(body)]);
}

/** Doubles each `$`, which JavaScript would take for the start of a pattern. */
const asPlainReplacement = (node: Node): Node =>
  node.kind === 'constant'
    ? constantNode((node.value as string).replaceAll('$', () => '$$'))
    : methodNode(node, 'replaceAll', [constantNode('$'), constantNode('$$$$')]);

function patternOf(who: string, term: Term, reading: Reading): RegExp {
  if (!reading.regexps)
    fail(
      term,
      `${who} takes a pattern, and patterns are not allowed here. Use ~, contains, .startsWith() or .endsWith().`,
    );
  const source = constantOf(term);
  if (typeof source !== 'string')
    return fail(term, `${who} needs a pattern between quotes, such as "png|jpg".`);
  reading.needsSandbox = true;
  try {
    // Without the flag `u`, `\p{L}` would silently match the text "p{L}".
    return new RegExp(source, /\\[pPu]\{/.test(source) ? 'u' : '');
  } catch {
    return fail(term, `${shown(term)} is not a valid pattern. Check its brackets and backslashes.`);
  }
}

/** `text matches "pattern"`. It is false for a missing text. */
export function matches(span: Span, text: Term, pattern: Term, reading: Reading): Term {
  checkIsText(text, 'matches');
  const position = methodNode(text.node, 'search', [
    constantNode(patternOf('matches', pattern, reading)),
  ]);
  return termOf(span, operatorNode('gte', [position, constantNode(0)]), leafOf('boolean'), [
    text,
    pattern,
  ]);
}

function asText(span: Span, value: Term): Term {
  checkSingle(value, 'turned into text');
  const { family, node } = value;
  if (family === 'duration')
    fail(value, `${described(value)}. Divide it by a unit first, as in / 1d for days.`);
  if (family === 'missing') return at(span, value);
  const text =
    family === 'day' || family === 'text'
      ? dayTextNode(value)
      : methodNode(node, family === 'time' ? 'toISOString' : 'toString', []);
  return termOf(span, text, leafOf('text'), [value]);
}

export const TEXT_BUILDERS: readonly Callable[] = [
  {
    name: 'split',
    example: 'split(x, "/")',
    arity: [2, 2],
    parameters: [['text']],
    gives: ['list'],
    call(span, args, reading) {
      checkIsText(args[0], 'split()');
      return termOf(
        span,
        callWithTexts('split()', 'split', args, reading),
        listOf(leafOf('text')),
        args,
      );
    },
  },
  {
    name: 'join',
    example: 'join(tags, ", ")',
    arity: [2, 2],
    parameters: [['list'], ['text']],
    gives: ['text'],
    call(span, args, reading) {
      const [list] = args;
      if (list.family !== 'list' && list.family !== 'any')
        fail(list, `join() needs a list, but ${described(list)}. To join two texts, use +.`);
      const item = list.type.type === 'list' ? familyOf(list.type.item) : 'any';
      // JavaScript would write an object as "[object Object]", and a time in the machine's zone.
      if (item === 'object' || item === 'list' || item === 'time')
        fail(
          list,
          `The items of ${shown(list)} are not text. Make text of them with .map() first.`,
        );
      return termOf(span, callWithTexts('join()', 'join', args, reading), leafOf('text'), args);
    },
  },
  {
    name: 'replace',
    example: 'replace(x, "a", "b")',
    arity: [3, 3],
    parameters: [['text']],
    gives: ['text'],
    call(span, args, reading) {
      checkIsText(args[0], 'replace()');
      const node = callWithTexts('replace()', 'replaceAll', args, reading, ([from, to]) => [
        from!,
        asPlainReplacement(to!),
      ]);
      return termOf(span, node, leafOf('text'), args);
    },
  },
  {
    name: 'text',
    example: 'text(x)',
    arity: [1, 1],
    parameters: [['number', 'boolean', 'day', 'time']],
    gives: ['text'],
    call: (span, [value]) => asText(span, value),
  },
  {
    name: 'extract',
    example: 'extract(x, "v(\\\\d+)")',
    arity: [2, 2],
    parameters: [['text'], []],
    gives: ['text'],
    // Completion is not told whether patterns are allowed.
    isOffered: false,
    call(span, args, reading) {
      checkIsText(args[0], 'extract()');
      const pattern = patternOf('extract()', args[1]!, reading);
      const hasGroup = new RegExp(`${pattern.source}|`, pattern.flags).exec('')!.length > 1;
      const match = methodNode(args[0].node, 'match', [constantNode(pattern)]);
      return termOf(span, propertyNode(match, hasGroup ? '1' : '0'), leafOf('text'), args);
    },
  },
];
