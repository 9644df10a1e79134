// The one rule by which the methods of text are called in a filter.

import {
  callbackNode,
  constantNode,
  methodNode,
  operatorNode,
  rootNode,
} from '../../../core/ast/create';
import type { Node } from '../../../core/ast/nodes';
import { constantOf } from '../../../internal/checker/TypedNode';
import { resultTypeOf } from '../../../internal/definitions/Definition';
import type { MethodDefinition } from '../../../internal/definitions/MethodDefinition';
import { METHODS } from '../../../internal/definitions/methods';
import { leafOf } from '../../../internal/shapes/DataType';
import { familyOf, kindOf } from '../../../internal/shapes/families';
import { fail } from '../lexer/Mistake';
import { folded } from './arithmetic';
import { asMethod, byName, type Callable } from './Callable';
import { checkIsText } from './membership';
import { outerNode, type Reading } from './Reading';
import { nodesOf, termOf, type Term } from './Term';

/** JavaScript's own method would look for the word "null" in place of a missing part. */
function searchNode(name: string, isTest: boolean, text: Term, part: Term, reading: Reading): Node {
  if (typeof constantOf(part) === 'string') return methodNode(text.node, name, [part.node]);
  const isPresent = operatorNode('not', [operatorNode('isNil', [rootNode('F')])]);
  const sought = operatorNode('orElse', [rootNode('F'), constantNode('')]);
  const found = methodNode(outerNode(text.node, reading), name, [sought]);
  const body = isTest
    ? operatorNode('and', [isPresent, found])
    : operatorNode('ifElse', [isPresent, found, constantNode(undefined)]);
  return operatorNode('apply', [part.node, callbackNode(body)]);
}

/** As a function, whose first argument is the text. */
function textFunction(
  method: string,
  { parameters = [], returns, inFilter }: MethodDefinition,
): Callable {
  const name = (inFilter && inFilter.name) || method;
  const type = resultTypeOf(returns, [leafOf('text')]);
  const isSearch = parameters[0] === 'text';
  // A search's second argument is a position, which SQL has no form for.
  const taken = isSearch ? ['"a"'] : parameters.map((_, i) => String(i * 3));
  return {
    name,
    example: `${name}(${['x', ...taken].join(', ')})`,
    arity: [1 + Math.min(taken.length, 1), 1 + taken.length],
    parameters: [['text'], isSearch ? ['text'] : []],
    gives: [familyOf(type)],
    isOffered: inFilter !== false && inFilter?.offeredAs === 'function',
    call(span, args, reading) {
      const [text, ...rest] = args;
      checkIsText(text, `${name}()`);
      if (isSearch) {
        checkIsText(rest[0]!, `${name}()`);
        return termOf(
          span,
          searchNode(method, returns === 'boolean', text, rest[0]!, reading),
          type,
          args,
        );
      }
      const odd = rest.find((place) => place.family !== 'number' || kindOf(place.type) !== 'int');
      if (odd) fail(odd, `${name}() counts characters. Give a whole number.`);
      const node = methodNode(text.node, method, nodesOf(rest));
      return rest.length ? termOf(span, node, type, args) : folded(span, node, type, args);
    },
  };
}

const textMethod = (method: string, definition: MethodDefinition): Callable => ({
  ...asMethod(textFunction(method, definition)),
  isOffered: definition.inFilter !== false && definition.inFilter?.offeredAs === 'method',
});

const callablesBy = (create: typeof textFunction): Callable[] =>
  METHODS.filter(
    ({ on, inText, inFilter }) => on === 'text' && inText === 'default' && inFilter !== false,
  ).flatMap((definition) => definition.names.map((name) => create(name, definition)));

export const TEXT_FUNCTIONS = /* @__PURE__ */ callablesBy(textFunction);
export const TEXT_METHODS = /* @__PURE__ */ byName(/* @__PURE__ */ callablesBy(textMethod));
