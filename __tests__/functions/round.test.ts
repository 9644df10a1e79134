import { F, round, toFn } from 'anyfield';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { check } from '../support/property';
import { nearHalves, roundByDecimal } from '../support/rounding';

const rounded = (value, digits) => toFn(round(F, digits))(value);

test.each([
  [1.005, 2, 1.01],
  [-2.5, undefined, -3],
  [2.5, 0, 3],
  [0.49999999999999994, 0, 0],
  [1.45, 1, 1.5],
  [8.345, 2, 8.35],
  [-0.4, 0, 0],
  [-0, 2, 0],
  [1250, -2, 1300],
  [49, -2, 0],
  [-50, -2, -100],
  [1.5e-7, 7, 2e-7],
  [1.5e21, -21, 2e21],
  [5e-324, 400, 5e-324],
  [2 ** 53 - 1, 2, 2 ** 53 - 1],
  [Infinity, 2, Infinity],
  [NaN, 2, NaN],
  [null, 2, undefined],
  [125n, 2, 125n],
  [-(10n ** 30n) - 5n, -1, -(10n ** 30n) - 10n],
  [4n, -1, 0n],
])('%p to %p digits is %p', (value, digits, expected) => {
  expect(rounded(value, digits)).toBe(expected);
});

test('a number rounds as it does in decimal.js', () =>
  check(
    fc.property(nearHalves, ([value, digits]) => {
      expect(rounded(value, digits)).toBe(roundByDecimal(value, digits));
    }),
    3_000,
  ));

test.each([Decimal, Big, BigNumber])('a decimal keeps its class and its digits (%#)', (type) => {
  const cases = [
    ['12345678901234567890.125', 2, '12345678901234567890.13'],
    ['-0.004', 2, '0'],
    ['2.5', 0, '3'],
    ['1.5e-30', 30, '2e-30'],
    ['950', -2, '1000'],
  ];
  for (const [text, digits, expected] of cases) {
    const result = rounded(new type(text), digits);
    expect(result).toBeInstanceOf(type);
    expect(result.eq(expected)).toBe(true);
  }
});

test("a decimal class's own rounding mode has no say", () => {
  const Floored = Decimal.clone({ rounding: Decimal.ROUND_FLOOR, precision: 2 });
  expect(String(rounded(new Floored('123.455'), 2))).toBe('123.46');
  expect(String(rounded(new Floored('-Infinity'), 2))).toBe('-Infinity');
});

test.each(['1.5', true, new Date(0), [1]])('%p is refused, with the hint', (value) => {
  expect(() => rounded(value)).toThrow(/^round\(F\) needs a number \(convert .* asNumber\(\)\)/);
});

test.each([1.5, '2', NaN, null, 401, F.digits])('the digits %s are refused at once', (digits) => {
  expect(() => round(F, digits)).toThrow('round(): digits needs a whole number');
});
