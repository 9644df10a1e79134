// `in`, `contains` and `~`.
import {
  callbackNode,
  constantNode,
  methodNode,
  operatorNode,
  rootNode,
} from '../../../core/ast/create';
import type { Node } from '../../../core/ast/nodes';
import { indexedCopy } from '../../../core/values/collections';
import { isArray } from '../../../core/values/kinds';
import { constantOf } from '../../../internal/checker/TypedNode';
import { ANY, leafOf } from '../../../internal/shapes/DataType';
import { fail, shown, type Span } from '../lexer/Mistake';
import { writeName, writeText } from '../lexer/quoted';
import { folded } from './arithmetic';
import { alignedWith, compare, isRange, possibleFor, preparedFor, subjectFor } from './comparisons';
import { converted } from './conversions';
import { valueTerm } from './parameters';
import { daysOf } from './periods';
import { outerNode, repeating, type Reading } from './Reading';
import {
  described,
  isConstant,
  namingKeyOf,
  nodesOf,
  refuseObject,
  termOf,
  testTerm,
  type Term,
} from './Term';
import { isTemporal, storedTime } from './times';

/** A term as it is read from inside a callback. */
const fromInside = (term: Term, reading: Reading): Term =>
  isConstant(term) ? term : { ...term, node: outerNode(term.node, reading) };

const anyOf = (tests: readonly Term[]): Node =>
  tests.length === 1 ? tests[0]!.node : operatorNode('or', nodesOf(tests));

export function isAmong(span: Span, field: Term, items: readonly Term[], reading: Reading): Term {
  const given = preparedFor(field, items, false, reading);
  const asTest = (node: Node): Term => termOf(span, node, leafOf('boolean'), [given, ...items]);
  if (isConstant(given) && items.length) {
    repeating(given, String(constantOf(given)).length * (items.length - 1), reading);
    return asTest(anyOf(items.map((item) => compare(span, '=', given, item, reading))));
  }
  const subject = subjectFor(given, items);
  const others =
    items.every((item) => isConstant(item) && !daysOf(item, subject)) &&
    items.map((item) => possibleFor(subject, alignedWith(subject, item, reading)));
  if (others && !others.some((other) => isRange(subject, other)))
    return asTest(
      operatorNode('in', [subject.node, constantNode(indexedCopy(others.map(constantOf)))]),
    );
  // The subject is evaluated once. If it were repeated for each item, nested tests would double in
  // size at each level.
  const tests = items.map((item) =>
    compare(span, '=', { ...subject, node: rootNode('F') }, fromInside(item, reading), reading),
  );
  return asTest(operatorNode('apply', [subject.node, callbackNode(anyOf(tests))]));
}

function listHolds(span: Span, list: Term, item: Term, reading: Reading): Term {
  const values = constantOf(list);
  if (isArray(values))
    return isAmong(
      span,
      item,
      values.map((value) => valueTerm(list, value)),
      reading,
    );
  const type = list.type.type === 'list' ? list.type.item : ANY;
  if (type.type === 'object' || type.type === 'list') {
    const key = type.type === 'object' ? namingKeyOf(type) : undefined;
    fail(
      span,
      `The items of ${shown(list)} have parts. Say which to test, with .some().`,
      key === undefined ? undefined : `${list.text}.some(${writeName(key)} = ${item.text})`,
    );
  }
  const element = termOf({ ...list, text: `each of ${list.text}` }, rootNode('F'), type, 'row');
  if (!isTemporal(element.family) && !isTemporal(item.family))
    return testTerm(span, 'contains', [
      list,
      possibleFor(element, alignedWith(element, item, reading)),
    ]);
  const subject =
    element.family === 'time' ? storedTime({ ...element, path: list.path }, reading) : element;
  const test = compare(span, '=', subject, fromInside(item, reading), reading);
  const found = methodNode(list.node, 'some', [callbackNode(test.node)]);
  return termOf(
    span,
    operatorNode('orElse', [found, constantNode(false)]),
    leafOf('boolean'),
    'row',
  );
}

export function checkIsText(term: Term, who: string): void {
  if (term.family === 'text' || term.family === 'any') return;
  // A parameter may be null, as in `$q is null or title ~ $q`.
  if (term.family === 'missing' && !term.isFixed) return;
  if (term.type.type === 'object')
    refuseObject(term, term.type, `${who} works on text, but ${described(term)}.`);
  const suggestion = term.isFixed && isConstant(term) ? writeText(term.text) : undefined;
  fail(
    term,
    `${who} works on text, but ${described(term)}.${suggestion ? ' Put it between quotes.' : ''}`,
    suggestion,
  );
}

export function contains(span: Span, given: Term, item: Term, reading: Reading): Term {
  const whole = item.family === 'text' ? converted(given, 'text', reading) : given;
  if (whole.family === 'list') return listHolds(span, whole, item, reading);
  if (whole.family === 'any')
    return testTerm(span, 'contains', [whole, alignedWith(whole, item, reading)]);
  checkIsText(whole, 'contains');
  checkIsText(item, 'contains');
  return testTerm(span, 'contains', [whole, item]);
}

/** A case-insensitive `contains`. */
export function resembles(span: Span, whole: Term, part: Term): Term {
  if (whole.type.type === 'list') {
    const { item } = whole.type;
    const key = item.type === 'object' ? namingKeyOf(item) : undefined;
    fail(
      span,
      `~ works on text, but ${described(whole)}. Test its items with .some().`,
      `${whole.text}.some(${key === undefined ? 'F' : writeName(key)} ~ ${part.text})`,
    );
  }
  const lowered = [whole, part].map((term) => {
    checkIsText(term, '~');
    return folded(term, methodNode(term.node, 'toLowerCase', []), leafOf('text'), [term]);
  });
  return testTerm(span, 'contains', lowered);
}
