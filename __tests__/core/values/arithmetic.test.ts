import { F, toFn } from 'anyfield';
import { median, Sequence } from 'anyfield/sequence';
import Big from 'big.js';
import { BigNumber } from 'bignumber.js';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { check } from '../../support/property';

const ID = 2n ** 60n;

describe('a whole number beside a bigint', () => {
  test.each([
    [F.add(1), ID + 1n],
    [F.sub(1), ID - 1n],
    [F.mul(-3), -3n * ID],
    [F.mod(10), 6n],
    [F.neg().floorDiv(10), -ID / 10n - 1n],
    [F.sub(new Date(5)), ID - 5n],
  ])('%s is exact', (expression, result) => {
    expect(toFn(expression)(ID)).toBe(result);
  });

  test('may stand first', () => {
    expect(toFn(F.sub(ID))(1)).toBe(1n - ID);
  });

  test.each([F.div(2), F.pow(2), F.add(0.5), F.mul(Infinity), F.sub(NaN)])(
    '%s is refused',
    (expression) => {
      expect(() => toFn(expression)(ID)).toThrow('Use asNumber() on the bigint');
    },
  );

  test('is summed exactly, in any order', () => {
    const whole = fc.oneof(fc.maxSafeInteger(), fc.bigInt());
    check(
      fc.property(fc.array(whole), fc.bigInt(), (values, last) => {
        expect(Sequence([...values, last]).sum()).toBe(
          values.map(BigInt).reduce((a, b) => a + b, last),
        );
      }),
    );
  });
});

describe('the median of bigints', () => {
  const medianOf = (values) =>
    Sequence(values)
      .summarize({ value: median(F) })
      .first().value;

  test.each([
    [[9007199254740993n], 9007199254740993n],
    [[1n, ID + 1n, ID + 3n, 2n * ID], ID + 2n],
    [[-ID, ID + 1n], 0.5],
    [[1n, 2n, 3n], 2],
    [[1n, 2.5], 1.75],
  ])('of %p is %p', (values, result) => {
    expect(medianOf(values)).toBe(result);
  });

  test('is refused where nothing can hold it, and the hint works', () => {
    expect(() => medianOf([ID, ID + 1n])).toThrow('.apply(Number)');
    expect(medianOf([ID, ID + 1n].map(F.apply(Number)))).toBe(2 ** 60);
  });
});

test.each([
  ['2024-03-02T00:00:00Z', '2024-03-01T23:00:00+01:00', 7_200_000],
  ['2024-03-02', '2024-03-01', 86_400_000],
  ['2024-03-02', new Date('2024-03-01'), 86_400_000],
  [new Date('2024-03-02'), '2024-03-01 12:00', 43_200_000],
  ['2024', '2023', 1],
  ['20240302', '20240301', 1],
  ['2024-02-30', '2024-02-01', NaN],
])('%p minus %p is %p', (a, b, difference) => {
  expect(toFn(F.a.sub(F.b))({ a, b })).toBe(difference);
});

describe('floorDiv of decimals', () => {
  const Coarse = Big();
  Coarse.DP = 2;

  test.each([
    [new Decimal('1999999999999999999999'), 1e18, '1999'],
    [new Coarse(1999), 1000, '1'],
    [new Coarse(-2001), 1000, '-3'],
    [new BigNumber('0.999999999999999999999999'), '1', '0'],
    [new Decimal(1), 0, 'Infinity'],
    [new Decimal(0), 3, '0'],
  ])('%s by %s is %s', (a, b, quotient) => {
    const result = toFn(F.floorDiv(b))(a);
    expect([String(result), result.constructor]).toEqual([quotient, a.constructor]);
  });

  test('is the floor that unlimited precision gives', () => {
    const Exact = Decimal.clone({ precision: 200 });
    const text = fc
      .tuple(fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }), fc.integer({ min: -20, max: 20 }))
      .map(([digits, exponent]) => `${digits || 1}e${exponent}`);
    check(
      fc.property(text, text, fc.constantFrom(Decimal, Coarse, BigNumber), (a, b, Type) =>
        new Exact(a)
          .div(b)
          .floor()
          .eq(String(toFn(F.floorDiv(new Type(b)))(new Type(a)))),
      ),
    );
  });
});

test('beside a decimal, a boolean is 0 or 1', () => {
  for (const Type of [Decimal, Big, BigNumber]) {
    const row = { price: new Type('2.5'), paid: true };
    expect(
      [F.price.mul(F.paid), F.paid.not().mul(F.price)].map((product) => String(product(row))),
    ).toEqual(['2.5', '0']);
  }
});

test('durations that have no order say so, and the hint works', () => {
  const months = [1, 2, 1].map((count) => Temporal.Duration.from({ months: count }));
  expect(() => toFn(F.eq(months[1]))(months[0])).toThrow('P1M and P2M have no order');
  expect(() => Sequence(months).countBy().collect()).toThrow('Use .toString()');
  expect(Sequence(months).countBy(F.toString()).collect()).toEqual([
    ['P1M', 2],
    ['P2M', 1],
  ]);
});
