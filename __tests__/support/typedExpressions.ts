// Random rows, and random expressions and chains that suit their types. Each is a function of `number`,
// which marks every calculated number, so that memory can be told that NaN is missing.
import {
  asDate,
  asNumber,
  ceil,
  datePart,
  F,
  floor,
  lit,
  outer,
  parseDate,
  record,
  round,
  startOf,
  tuple,
} from 'anyfield';
import {
  count,
  countDistinct,
  first,
  last,
  list,
  max,
  mean,
  median,
  min,
  moving,
  previous,
  quantile,
  rank,
  rollup,
  rowNumber,
  running,
  sum,
} from 'anyfield/sequence';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';

export const COLUMNS = {
  id: 'int',
  small: 'int?',
  large: 'int',
  big: 'bigint?',
  price: 'number?',
  extreme: 'number',
  ratio: 'number?',
  flag: 'boolean?',
  done: 'boolean',
  title: 'text?',
  state: 'text',
  digits: 'text?',
  iso: 'text?',
  uid: 'uuid?',
  day: 'date?',
  at: 'timestamp?',
  user: {
    login: 'text',
    age: 'int',
    score: 'number',
    admin: 'boolean',
    seen: 'timestamp',
    team: { name: 'text' },
  },
  labels: [{ name: 'text', weight: 'int', aliases: ['text'] }],
  scores: ['number'],
};

const TEXTS = [
  '',
  ' ',
  'a',
  'A',
  'ab',
  'Ab ',
  'a_b',
  'a%',
  'b',
  'Z',
  '10',
  '9',
  'é',
  'É',
  'e\u0301',
  'ß',
  'İ',
  'i',
  'K',
  '\u212a',
  'k',
  'Ωmega',
  'ωmega',
  'ΟΔΟΣ',
  "ΟΣ'Α Σ",
  'οδος',
  'σ',
  'ς',
  '東京',
  '\u00a0x\n',
  '"{\\,}',
  "it's",
  'NULL',
  'null',
  '\uffff',
];
const DAYS = ['0001-01-01', '1969-12-31', '2024-02-29', '2024-03-01', '9999-12-31'];
const TIMES = [
  '0001-01-01T00:00:00Z',
  '1969-12-31T23:59:59.999Z',
  '1970-01-01T00:00:00Z',
  '2024-02-29T23:59:59.999Z',
  '2024-03-01T00:00:00Z',
  '2024-03-01T00:00:00.001Z',
  '2024-12-31T22:30:15.250Z',
  '9999-12-31T23:59:59.999Z',
];
const UUIDS = [
  '00000000-0000-0000-0000-000000000000',
  '9f000000-0000-4000-8000-00000000000a',
  'a0000000-0000-4000-8000-000000000009',
];
const SMALL = [-7, -2, -1, 0, 1, 2, 3, 10];
const LARGE = [0, 1, 2 ** 31, -(2 ** 31) - 1, 2 ** 53 - 1, -(2 ** 53 - 1)];
const BIG = [0n, 1n, -7n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)];
/** Their sums are exact in any order. */
const PRICES = [-2.5, -1, 0, 0.25, 1, 1.5, 2, 10];
/** A `real` prints as each of these, though it holds none but the last two exactly. */
const RATIOS = [4.7, 0.1, -0.3, 1.2345678, 0, 16_777_216];
const EXTREME = [
  0,
  0.1,
  0.1 + 0.2,
  -1 / 3,
  1e-30,
  2 ** 53,
  2 ** 63,
  1e21,
  -1e30,
  Infinity,
  -Infinity,
];

const one = (values) => fc.constantFrom(...values);
const nullable = (arbitrary) => fc.option(arbitrary, { freq: 4 });
const json = (keys) =>
  nullable(
    fc.record(
      Object.fromEntries(Object.entries(keys).map(([key, value]) => [key, nullable(value)])),
      { requiredKeys: [], noNullPrototype: true },
    ),
  );
const jsonList = (item) => nullable(fc.array(item, { maxLength: 3 }));
const time = one(TIMES).map((text) => new Date(text));

const row = fc.record({
  small: nullable(one(SMALL)),
  large: one(LARGE),
  big: nullable(one(BIG)),
  price: nullable(one(PRICES)),
  extreme: one(EXTREME),
  ratio: nullable(one(RATIOS)),
  flag: nullable(fc.boolean()),
  done: fc.boolean(),
  title: nullable(one(TEXTS)),
  state: one(['open', 'Open', 'closed', '']),
  digits: nullable(one(['', ' 12 ', '-0.5', '+1e3', '.25', '7.', '\u00a0'])),
  iso: nullable(
    one([
      '',
      '2024-03-01',
      ' 2024-03-01 00:00 ',
      '2024-03-01T05:45:00+05:45',
      '2024-02-29T23:59:59.9999999Z',
      '2024-03-01T02:00+0200',
      '2024-02-29 22:00:00.5 -02',
    ]),
  ),
  uid: nullable(one(UUIDS)),
  day: nullable(one(DAYS)),
  at: nullable(time),
  user: json({
    login: one(TEXTS),
    age: one(SMALL),
    score: one(PRICES),
    admin: fc.boolean(),
    seen: time,
    team: json({ name: one(TEXTS) }),
  }),
  labels: jsonList(
    json({
      name: one(TEXTS.slice(0, 6)),
      weight: one(SMALL),
      aliases: jsonList(nullable(one(TEXTS.slice(0, 6)))),
    }),
  ),
  scores: jsonList(nullable(one([...PRICES, 0.1 + 0.2]))),
});

export const ROWS = fc
  .sample(row, { seed: 1, numRuns: 80 })
  .map((values, id) => ({ id, ...values }));

const fixed = (...values) => one(values).map((value) => () => value);
const built = (parts, build) =>
  fc
    .tuple(...parts)
    .map((makers) => (number) => build(...makers.map((make) => make(number)), number));
const weighted = (weight, arbitrary) => ({ weight, arbitrary });
const RELATIONS = ['eq', 'ne', 'gt', 'gte', 'lt', 'lte'];

const CONSTANTS = {
  number: [
    ...SMALL,
    ...PRICES,
    ...EXTREME,
    ...RATIOS,
    4.70000001,
    16_777_217,
    1e50,
    ...LARGE,
    ...BIG,
    2n ** 64n,
    -0,
    '2',
    ' 1.5',
    '9007199254740993',
    '',
    true,
    new Decimal('1.5'),
    new Decimal('0.10000000000000000001'),
    new Decimal('-1.00000000000000000001'),
  ],
  text: [...TEXTS, ...DAYS, ...UUIDS, UUIDS[1].toUpperCase(), '2024', '2024-02-30', 'open', true],
  time: [
    ...TIMES.map((text) => new Date(text)),
    ...TIMES,
    ...DAYS,
    0,
    0.5,
    1709251200000,
    Infinity,
    new Date(8.64e15),
    new Date(-1e14),
  ],
  boolean: [true, false, 0, 1, 0.5, 'true'],
};
const constantFor = (type) =>
  fc.oneof(weighted(9, fixed(...CONSTANTS[type])), fixed(null, undefined, NaN));

export const typed = fc.letrec((tie) => {
  const depth = { maxDepth: 3, depthIdentifier: 'typed' };
  const [test, whole, num, text, date, boolean] = [
    'test',
    'whole',
    'num',
    'text',
    'date',
    'boolean',
  ].map(tie);
  const choices = (same, ...constants) => {
    const either = fc.oneof(same, fixed(...constants, null));
    return [
      built([test, same, either], (a, b, c) => a.ifElse(b, c)),
      built([same, fixed('orElse', 'and', 'or'), either], (a, name, b) => a[name](b)),
      built([whole, either, whole, same], (a, b, c, d) =>
        a.switch([
          [1, b],
          [c, d],
        ]),
      ),
    ];
  };
  const comparisons = (same, type) => [
    weighted(
      3,
      built([same, fixed(...RELATIONS), constantFor(type)], (a, name, b) => a[name](b)),
    ),
    weighted(
      2,
      built([same, fixed(...RELATIONS), same], (a, name, b) => a[name](b)),
    ),
    built([constantFor(type), fixed(...RELATIONS), same], (a, name, b) => lit(a)[name](b)),
    built([same, constantFor(type), fc.oneof(same, constantFor(type))], (a, low, high) =>
      a.between(low, high),
    ),
    built(
      [
        same,
        fc
          .array(constantFor(type), { maxLength: 5 })
          .map((items) => () => items.map((item) => item())),
      ],
      (a, items) => a.in(items),
    ),
    built([same, fixed('isNil', 'not')], (a, name) => a[name]()),
  ];
  const big = fc.oneof(
    weighted(20, fixed(F.big)),
    built([fixed('add', 'sub', 'mul', 'div', 'floorDiv', 'mod'), fixed(2n, -3n)], (name, b) =>
      F.big[name](b),
    ),
    fixed(F.big.abs(), F.big.neg(), F.big.add(1), F.small.mul(F.big)),
  );
  const recased = built([text, fixed('toLowerCase', 'toUpperCase')], (a, name) => a[name]());
  const quantifier = fixed('some', 'every');
  return {
    big,
    whole: fc.oneof(
      depth,
      weighted(
        8,
        fixed(
          F.id,
          F.small,
          F.user.age,
          F.labels.length,
          F.labels[0].weight,
          F.labels.at(-1).weight,
          F.user.get('age', 5),
        ),
      ),
      built([text], (a) => a.length),
      built(
        [
          date,
          fixed('FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'),
        ],
        (a, part) => a[`getUTC${part}`](),
      ),
      built(
        [whole, fixed('add', 'sub', 'mod'), fc.oneof(whole, fixed(...SMALL))],
        (a, name, b, number) => number(a[name](b)),
      ),
      built([num, fixed(1, 7, 0.5, F.small), fixed(3, -100, F.large)], (a, b, c, number) =>
        number(number(a.floorDiv(b)).mod(c)),
      ),
      built([whole, fixed('neg', 'abs')], (a, name) => a[name]()),
      built(
        [
          fc.oneof(date, fixed(F.day, F.iso)),
          fixed('year', 'quarter', 'month', 'day', 'weekday', 'hour', 'minute'),
        ],
        (a, unit) => datePart(a, unit),
      ),
    ),
    num: fc.oneof(
      depth,
      weighted(
        6,
        fixed(F.price, F.extreme, F.ratio, F.large, F.user.score, F.scores[1], asNumber(F.digits)),
      ),
      weighted(2, whole),
      weighted(
        5,
        built(
          [
            num,
            fixed('add', 'sub', 'mul', 'div', 'floorDiv'),
            fc.oneof(num, boolean, fixed(...PRICES, ...EXTREME, -0, null)),
          ],
          (a, name, b, number) => number(a[name](b)),
        ),
      ),
      built([num, fixed(0, 1, 2)], (a, b, number) => number(a.pow(b))),
      built([num, fixed('neg', 'abs')], (a, name) => a[name]()),
      built([num, fixed(0, 0, 1, 2, -1)], (a, digits) => round(a, digits)),
      built([num, fixed(floor, ceil)], (a, fn) => fn(a)),
      built(
        [fixed(sum, mean, min, max), fixed(F.weight, outer(F.price), F.weight.mul(outer(F.price)))],
        (fn, of) => rollup(F.labels, fn(of)),
      ),
      built([fixed(count, countDistinct, max, first, last)], (fn) => rollup(F.scores, fn(F))),
      built([date, date], (a, b) => a.sub(b)),
      built([date], (a) => a.getTime()),
      built([num, num], (a, b, number) => a.apply(number(F.mul(outer(b))))),
      ...choices(num, 0, 1.5),
    ),
    text: fc.oneof(
      depth,
      weighted(
        10,
        fixed(
          F.title,
          F.title,
          F.state,
          F.iso,
          F.user.login,
          F.user.team.name,
          F.labels[0].name,
          F.labels[1].aliases[0],
          F.day,
          F.uid,
        ),
      ),
      built([text, fixed('trim', 'trimStart', 'trimEnd')], (a, name) => a[name]()),
      built(
        [text, fixed([], [1], [-2], [0, 1], [1, -1], [-3, -1], [-2, 3], [3, 1], [1.5, Infinity])],
        (a, range) => a.slice(...range),
      ),
      built([text, fixed(0, 2)], (a, i) => a[i]),
      built([text, fixed('a', '_', '%', 'É', ' '), fixed('', 'aa', '\\1')], (a, from, to) =>
        a.replaceAll(from, to),
      ),
      built([fixed(F.id, F.small, F.large, F.big, F.title)], (a) => a.toString()),
      built(
        [fc.oneof(date, fixed(F.day, F.iso)), fixed('year', 'quarter', 'month', 'week', 'day')],
        (a, unit) => startOf(a, unit),
      ),
      built([fixed(min, max)], (fn) => rollup(F.labels, fn(rollup(F.aliases, fn(F))))),
      built([text, fc.oneof(text, fixed('!', 1.5, F.small, F.big))], (a, b) => a.add(b)),
      ...choices(text, '', 'a'),
    ),
    date: fc.oneof(
      depth,
      weighted(8, fixed(F.at, F.at, F.user.seen, asDate(F.day), asDate(F.iso), asDate(F.price))),
      built([date], (a) => startOf(a, 'hour')),
      built([fixed(F.small, F.price, F.user.age)], (a) => parseDate(a, 'seconds')),
      ...choices(date, new Date(0)),
    ),
    boolean: fc.oneof(
      depth,
      weighted(3, fixed(F.flag, F.done, F.user.admin)),
      built([test], (a) => a.not()),
    ),
    recased,
    test: fc.oneof(
      depth,
      fixed(
        F.flag,
        F.title,
        F.price,
        F.user,
        F.labels,
        F.user.team.isNil(),
        F.at,
        F.day.gte(F.at),
        F.small.eq(F.title),
      ),
      ...comparisons(num, 'number'),
      ...comparisons(text, 'text'),
      ...comparisons(date, 'time'),
      fc.oneof(...comparisons(boolean, 'boolean')),
      weighted(2, fc.oneof(...comparisons(big, 'number'))),
      built([fixed(...RELATIONS), time.map((at) => () => at)], (name, at) => F.day[name](at)),
      weighted(
        3,
        built(
          [
            fc.oneof(text, recased),
            fixed('startsWith', 'endsWith', 'includes', 'contains', 'eq'),
            fixed(...TEXTS),
          ],
          (a, name, b) => a[name](b),
        ),
      ),
      built([text, fixed('startsWith', 'endsWith', 'includes'), text], (a, name, b) =>
        a[name](b.orElse('')),
      ),
      built([text, fixed('in', 'contains'), text], (a, name, b) => a[name](b)),
      built([num, num], (a, b) => a.in([b, 1])),
      built([quantifier, fixed(...RELATIONS), text], (all, name, b) =>
        F.labels[all](F.name[name](outer(b))),
      ),
      built([quantifier, quantifier], (all, any) =>
        F.labels[all](F.aliases[any](F.eq(outer(F.name)).or(F.eq(outer(outer(F.title)))))),
      ),
      built([quantifier, num], (all, b) => F.scores[all](F.gte(outer(b)))),
      built([quantifier, text], (all, b) => lit(['a', 'b'])[all](outer(b).includes(F))),
      built([fc.oneof(num, constantFor('number'))], (a) => F.scores.contains(a)),
      built([fixed(1, 0.1 + 0.2, F.id, '1')], (a) => F.scores.includes(a)),
      weighted(
        8,
        built([test, fixed('and', 'or'), test], (a, name, b) => a[name](b)),
      ),
      weighted(
        4,
        built([test], (a) => a.not()),
      ),
      built([test, test, test], (a, b, c) => a.ifElse(b, c)),
    ),
  };
});

export const anyValue = fc.oneof(
  weighted(4, typed.num),
  weighted(4, typed.text),
  weighted(2, typed.date),
  weighted(2, typed.boolean),
  typed.big,
  fixed(
    F.user,
    F.labels[0],
    F.scores,
    F.title.toLowerCase(),
    F.labels.some(F.name),
    F.scores.every(F.gt(0)),
    F.labels.filter(F.weight.gt(outer(F.small))),
    F.labels.map(record({ name: F.name, aliases: F.aliases.filter(F), day: outer(F.day) })),
    F.scores.map(tuple(F, F.div(3), outer(F.big), outer(F.at), outer(F.extreme), outer(F.ratio))),
    F.scores.map(outer(tuple(F.user, F.flag, F.uid, F.title, F.user.seen, asDate(F.day)))),
    F.labels.filter(F.name).at(-1),
    F.labels.map(F.aliases).at(0).length,
    F.labels.map(F.weight).includes(1),
    rollup(F.labels, count()),
    rollup(F.labels, count(outer(F.flag))),
    rollup(F.labels, list(F.name)),
    rollup(F.labels, sum(outer(F.big).gt(0).ifElse(2n, null))),
  ),
);

export const key = fc.oneof(
  weighted(3, typed.whole),
  weighted(3, typed.text),
  typed.num,
  typed.date,
  typed.boolean,
  fixed(F.big, lit(1), tuple(F.done, F.small)),
);
export const orderOf = (keys) =>
  built([keys, fixed('asc', 'desc'), fixed({}, { missing: 'first' })], (by, direction, options) =>
    by[direction](options),
  );
const step = (parts, apply) =>
  built(
    parts,
    (...args) =>
      (chain) =>
        apply(chain, ...args),
  );

/** The steps that keep a row's shape. */
const stepsOn = (test, keys) =>
  fc.array(
    fc.oneof(
      weighted(
        2,
        step([test], (chain, passes) => chain.filter(passes)),
      ),
      step([orderOf(keys)], (chain, order) => chain.sort(order)),
      // Without a sort, which rows come first is the database's choice.
      weighted(
        2,
        step(
          [orderOf(keys), orderOf(keys), fixed(0, 1, 5, 30), fixed(1, 7, 40, Infinity)],
          (chain, a, b, skipped, kept) => chain.sort(a, b).drop(skipped).take(kept),
        ),
      ),
    ),
    { maxLength: 3 },
  );

const summable = fixed(
  F.small,
  F.price,
  F.user.score,
  F.price.mul(F.small),
  F.price.orElse(0.5).sub(F.user.score),
  F.done.ifElse(F.price, 1).neg(),
  F.ratio,
  F.title.length,
  lit(2),
);
const aggregate = fc.oneof(
  built([typed.test], (test) => count(test)),
  weighted(
    4,
    built([fixed(sum, mean), summable], (fn, of) => fn(of)),
  ),
  weighted(
    6,
    built(
      [
        fixed(min, max, countDistinct, list, first, last),
        fc.oneof(typed.whole, typed.num, typed.text, typed.date, typed.boolean, fixed(F.big)),
      ],
      (fn, of) => fn(of),
    ),
  ),
  fixed(
    median(F.price),
    quantile(F.price, 0.25),
    median(F.extreme.abs()),
    sum(F.large.gt(1).ifElse(F.big.orElse(0n).gt(0).ifElse(5n, 0n), null)),
  ),
);

const calculation = fc.oneof(
  built(
    [fixed(sum, min, max, first), summable, fixed('add', 'mul', 'gt', 'orElse')],
    (fn, of, name, number) => number(fn(of)[name](count(F.flag))),
  ),
  built([summable], (of, number) => round(number(sum(of).div(count())), 1)),
  fixed(tuple(min(F.title), last(F.at)), count().gt(2).ifElse(max(F.state), 'few')),
);
const total = fc.oneof(weighted(3, aggregate), calculation);

const added = fc.oneof(
  total,
  built(
    [fixed(count, sum, mean, min, max), fixed(F.small, F.price), fixed(1, 2, 7)],
    (fn, of, size) => moving(fn(of), size),
  ),
  fixed(F.price.sub(previous(F.price)), F.small.mul(2), F.price.gt(mean(F.price))),
  built([aggregate], (of) => running(of)),
  built(
    [fc.oneof(typed.num, typed.text, typed.date, typed.boolean, fixed(F.big, F.user, F.scores))],
    (of) => previous(of),
  ),
);
const keepEmpty = fixed({}, { keepEmpty: true });

const reshaping = fc.oneof(
  weighted(
    4,
    step(
      [key, fixed(0, 1, 1), orderOf(key), fixed(rowNumber, rank), added],
      (chain, a, keys, order, place, b) =>
        chain
          .annotate({ n: place(), b }, { by: [a].slice(0, keys), order })
          .map(record({ a, n: F.n, b: F.b })),
    ),
  ),
  step([key], (chain, a) => chain.distinct(a).map(record({ a, n: F.id, b: F.title }))),
  step([key, key], (chain, a, b) => chain.distinct(a, b).map(record({ a, n: F.id, b }))),
  step([added], (chain, b) => chain.annotate({ n: rowNumber(), b, a: count() })),
  step([keepEmpty], (chain, options) =>
    chain.unnest(F.scores, options).map(record({ a: F.scores, n: F.id, b: F.title })),
  ),
  step([keepEmpty, keepEmpty, fixed(F.labels, F.labels.weight)], (chain, outside, inside, b) =>
    chain
      .unnest(F.labels, outside)
      .unnest(F.labels.aliases, inside)
      .map(record({ a: F.labels.aliases, n: F.id, b })),
  ),
  step([keepEmpty], (chain, options) =>
    chain
      .unnest(F.scores, options)
      .annotate({ n: rowNumber(), a: previous(F.scores) }, { by: F.done })
      .map(record({ a: F.a, n: F.n, b: F.id })),
  ),
  step([key, typed.whole, anyValue], (chain, a, n, b) => chain.map(record({ a, n, b }))),
  weighted(
    2,
    step([key, total], (chain, a, b) => chain.summarize({ a, n: count(), b })),
  ),
  step([key, key, aggregate], (chain, a, c, b) => chain.summarize({ a, c, n: count(), b })),
  step([total], (chain, b) => chain.summarize({ a: min(F.title), n: count(), b })),
);

const laterSteps = stepsOn(
  fixed(F.n.gt(1), F.a.isNil().not(), F.b, F.n.mod(2).eq(1)),
  fixed(F.a, F.n),
);
const lastStep = fixed(
  (chain) => chain,
  (chain) => chain.map(tuple(F.b, F.n.add(1))),
  (chain) => chain.map(record({ a: F.a, isMany: F.n.gt(1) })).distinct(),
  (chain) => chain.summarize({ n: F.n, groups: count() }),
);

export const chain = fc
  .tuple(
    stepsOn(typed.test, key),
    fc.option(fc.tuple(reshaping, laterSteps, lastStep), { freq: 5 }),
  )
  .map(
    (parts) => (number, start) =>
      parts
        .flat(2)
        .filter(Boolean)
        .reduce((soFar, make) => make(number)(soFar), start),
  );
