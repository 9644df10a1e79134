import { operatorNode } from '../../../core/ast/create';
import { SCALARS } from '../../../functions/scalar';
import { AS_DATE } from '../../../functions/scalar/asDate';
import { PARSE_DATE, SECONDS } from '../../../functions/scalar/parseDate';
import { constantOf } from '../../../internal/checker/TypedNode';
import { withSign } from './arithmetic';
import { byName } from './Callable';
import { choice } from './choices';
import { checkIsText } from './membership';
import { callScalarTerm, scalarCallable, scalarCallables } from './scalarFunctions';
import { at, constantTerm, isConstant, nodesOf, SINGLE } from './Term';
import { checkTest } from './tests';
import { TEXT_BUILDERS } from './textFunctions';
import { TEXT_FUNCTIONS } from './textMethods';
import { asTime, dayOfTime, isTemporal, timeConstant, unquoted } from './times';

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
  ...TEXT_FUNCTIONS,
  {
    name: 'abs',
    example: 'abs(x)',
    arity: [1, 1],
    parameters: [['number']],
    gives: ['number'],
    call: (span, [number], reading) => withSign(span, 'abs', number, reading),
  },
  ...SCALARS.filter((definition) => definition !== AS_DATE && definition !== PARSE_DATE).flatMap(
    scalarCallables,
  ),
  // It works under its own name too, but people are shown `date(x, format)`.
  { ...scalarCallable(PARSE_DATE), isOffered: false },
  ...TEXT_BUILDERS,
  // `date` has a rule of its own, since a day stays a day in a filter, and a typed time is in the filter's zone.
  {
    ...scalarCallable(AS_DATE),
    arity: [1, 2],
    parameters: [['text', 'number'], { words: [SECONDS] }],
    call(span, args, reading) {
      if (args.length === 2)
        return callScalarTerm({ ...PARSE_DATE, filterName: 'date' }, span, args, reading);
      const [given] = args;
      const value = unquoted(given, 'time', reading);
      if (isTemporal(value.family) || value.family === 'missing') return at(span, value);
      if (value.family !== 'number') checkIsText(value, 'date()');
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
