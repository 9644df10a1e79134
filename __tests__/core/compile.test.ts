import { inspect } from 'node:util';
import { F, toAST, toFn } from 'anyfield';
import fc from 'fast-check';
import { toClosure } from '../../src/core/compile/closures';
import { isCodegenOn } from '../../src/core/compile/configure';
import { program, row } from '../support/plainEvaluation';
import { check } from '../support/property';

/** Unlike `toEqual`, this tells -0 from 0 and takes two invalid dates for the same. */
const outcome = (fn, input, describeError) => {
  try {
    return inspect(fn(input), { depth: null });
  } catch (error) {
    return describeError(error);
  }
};

test('random expressions agree with plain JavaScript on random rows', () => {
  const type = (error) => error.name;
  const property = fc.property(program, row, ({ expression, plain }, input) => {
    const expected = outcome(plain, input, type);
    expect(outcome(expression, input, type)).toBe(expected);
    expect(outcome(toFn(expression), input, type)).toBe(expected);
  });
  check(property, 3000);
});

test('the back end in use gives the same results and messages as closures', () => {
  const property = fc.property(program, row, ({ expression }, input) => {
    expect(outcome(toFn(expression), input, String)).toBe(
      outcome(toClosure(toAST(expression)), input, String),
    );
  });
  check(property, 1000);
});

test('an expression runs on generated code from its first row, unless that is turned off', () => {
  const stackOfCall = F.apply(() => new Error().stack);
  expect(stackOfCall({}).includes('eval at ')).toBe(isCodegenOn());
});
