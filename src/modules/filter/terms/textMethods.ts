import {
  callbackNode,
  constantNode,
  methodNode,
  operatorNode,
  rootNode,
} from '../../../core/ast/create';
import type { Node } from '../../../core/ast/nodes';
import { constantOf } from '../../../internal/checker/TypedNode';
import { leafOf } from '../../../internal/shapes/DataType';
import { kindOf } from '../../../internal/shapes/families';
import { fail } from '../lexer/Mistake';
import { byName, type Callable } from './Callable';
import { checkText } from './membership';
import { outerNode, type Reading } from './Reading';
import { nodesOf, type Term, termOf } from './Term';

/** JavaScript's own method would look for the word "null" in place of a missing part. */
function searchNode(name: string, text: Term, part: Term, reading: Reading): Node {
  if (typeof constantOf(part) === 'string') return methodNode(text.node, name, [part.node]);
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
