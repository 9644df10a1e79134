import { nodeOf } from '../../../core/ast/brand';
import { methodNode, operatorNode } from '../../../core/ast/create';
import { asNumber } from '../../../functions/scalar/conversions';
import { UNITS } from '../../../functions/scalar/periods';
import { constantOf } from '../../../internal/checker/TypedNode';
import { leafOf } from '../../../internal/shapes/DataType';
import { standIn } from '../../../internal/tree/standIn';
import { folded, withSign } from './arithmetic';
import { byName, type Callable } from './Callable';
import { choice } from './choices';
import { checkText } from './membership';
import { roundTerm } from './roundTerm';
import { startTerm } from './startTerm';
import { at, constantTerm, isConstant, nodesOf, SINGLE } from './Term';
import { checkTest } from './tests';
import { asTime, dayOfTime, isTemporal, timeConstant, unquoted } from './times';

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
    name: 'round',
    example: 'round(x, 2)',
    arity: [1, 2],
    parameters: [['number'], []],
    gives: ['number'],
    call: (span, [number, digits]) => roundTerm(span, number, digits),
  },
  {
    name: 'startOf',
    example: 'startOf(x, "month")',
    arity: [2, 2],
    parameters: [['time', 'day'], { words: UNITS }],
    gives: ['day', 'time'],
    call: (span, [time, unit], reading) => startTerm(span, time, unit!, reading),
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
        ? timeConstant(span, Number(constantOf(value)), [value])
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
