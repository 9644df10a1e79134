import { F, outer, pathsOf, SView, toFn } from 'anyfield';
import {
  count,
  countDistinct,
  list,
  max,
  mean,
  median,
  min,
  rank,
  rollup,
  sum,
} from 'anyfield/sequence';
import { check } from 'anyfield/shape';
import { parse, ParseError, stringify } from 'anyfield/text';

const ORDER = { rate: 2, lines: [{ n: 3, secret: 1 }, { n: 1 }, {}, null, { n: 1 }] };
const SHAPE = { rate: 'int', name: 'text', lines: [{ n: 'int' }] };

test.each([
  [count(), 5, 0],
  [count(F.n.gt(1)), 1, 0],
  [countDistinct(F.n), 2, 0],
  [sum(F.n.mul(outer(F.rate))), 10, 0],
  [mean(F.n), 5 / 3, undefined],
  [median(F.n), 1, undefined],
  [min(F.n), 1, undefined],
  [max(F.n), 3, undefined],
  [list(F.n), [3, 1, 1], []],
])('%s of a list, and of a missing one, built or loaded', (aggregate, ofSome, ofNone) => {
  const built = check(rollup(F.lines, aggregate), SHAPE);
  for (const expression of [
    built,
    ...[{}, { shape: SHAPE }].map((options) => parse(stringify(built), options)),
  ])
    expect([ORDER, {}, { lines: null }, { lines: [] }].map(toFn(expression))).toEqual([
      ofSome,
      ofNone,
      ofNone,
      ofNone,
    ]);
});

test('it nests, and takes Sets, tuples and plain functions', () => {
  expect(rollup(F, max(rollup(F, sum(F))))([[1, 2], new Set([4])])).toBe(4);
  expect(rollup([F.a, F.b], max(F))({ a: 1, b: 2 })).toBe(2);
  expect(
    rollup(
      (row) => row.lines,
      sum((line) => line?.n),
    )(ORDER),
  ).toBe(5);
});

test('it prints as it is written, and reads only its list', () => {
  expect(SView(rollup(F.lines, count()), rollup(F.lines, sum(F.n))).headers).toEqual([
    'rollup(F.lines, count())',
    'rollup(F.lines, sum(F.n))',
  ]);
  expect(pathsOf(rollup(F.lines, sum(F.n.mul(outer(F.rate)))))).toEqual([['lines'], ['rate']]);
});

test.each(['ab', 5, { n: 1 }])('%p is not a list', (lines) => {
  expect(() => rollup(F.lines, count())({ lines })).toThrow(
    'rollup(F.lines, count()) needs a list',
  );
});

test.each([F.n, count, undefined, rank()])('%s is no aggregate', (aggregate) => {
  expect(() => rollup(F.lines, aggregate)).toThrow('rollup() needs an aggregate');
});

test("a parsed expression shows only the keys of its shape, and a user's names keep their meaning", () => {
  expect(parse('rollup(F.lines, list(F))', { shape: SHAPE })(ORDER)[0]).toEqual({ n: 3 });
  const functions = { sum: (n) => -n, round: () => 7 };
  expect(
    parse('round(rollup(F.lines, sum(F.n.apply(round))).apply(sum), -1)', { functions })(ORDER),
  ).toBe(-40);
});

test.each([
  ['rollup(F.lines, sum(F.secret))', 'There is no field secret'],
  ['rollup(F.lines, countDistinct(F))', 'cannot be compared whole'],
  ['rollup(F.lines, sum(outer(F.name)))', 'Give a number'],
  ['rollup(F.name, count())', 'F.name is text. Give a list'],
  ['rollup(F.lines, avg(F.n))', 'one of the aggregates count, countDistinct'],
  ['rollup(F.lines, sum())', 'sum() needs an expression'],
  ['rollup(F.lines)', 'an aggregate such as'],
  ['sum(F.rate)', 'as in rollup(F.lines, sum(F.price))'],
  ['round(F.name)', 'convert text with asNumber()'],
  ['round(F.rate, F.rate)', 'digits needs a whole number'],
  ['startOf(F.lines, "day")', 'cannot be converted'],
  ['startOf(F.name, "day", { timeZone: F.name })', 'an IANA name'],
  ['startOf(F.name, "day").eq("March")', 'is not a day such as'],
])('%s does not load', (text, message) => {
  expect(() => parse(text, { shape: SHAPE })).toThrow(ParseError);
  expect(() => parse(text, { shape: SHAPE })).toThrow(message);
});

test.each(['count(F)', 'countDistinct(F)', 'list(F)', 'max(F)'])(
  '%s in a third loop over the row runs out of budget',
  (aggregate) => {
    const items = Array.from({ length: 200 }, (_, i) => i);
    const loaded = parse(
      `rollup(F.items, count(rollup(outer(F.items), count(rollup(outer(outer(F.items)), ${aggregate})))))`,
    );
    expect(() => loaded({ items })).toThrow('too much work');
  },
);
