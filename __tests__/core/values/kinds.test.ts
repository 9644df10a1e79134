import { runInNewContext } from 'node:vm';
import { asNumber, F, sortBy, toFn, tuple } from 'anyfield';
import { field, model, validators } from 'anyfield/model';
import { Sequence } from 'anyfield/sequence';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import { Long, ObjectId } from 'bson';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { DateTime, Duration } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { issuesOf } from '../../support/fields';
import { Version } from '../../support/libraryValues';

const D = (value) => new Decimal(value);
const JUNE = '2024-06-01T00:00:00Z';
const ID = '65e1a0000000000000000001';
const nest = (depth, leaf) => Array.from({ length: depth }).reduce((inner) => [inner], leaf);

/** Which of lt, lte, gte and gt hold, as one sign. The sides are also tried the other way round. */
function relation(a, b) {
  const holds = (x, y) =>
    ['lt', 'lte', 'gte', 'gt'].map((name) => +F[0][name](F[1])([x, y])).join('');
  expect([...holds(b, a)].reverse().join('')).toBe(holds(a, b));
  return { 1100: '<', '0110': '=', '0011': '>', '0000': 'none' }[holds(a, b)];
}

test.each([
  [JUNE, '>', new Date('2020-01-01')],
  [JUNE, '=', dayjs(JUNE)],
  ['2024-06-01', '=', Temporal.PlainDate.from('2024-06-01')],
  ['2024-06-01T00:00:00.000123Z', '=', new Date(JUNE)],
  ['2024-06-01T00:00:00.000123Z', '>', Temporal.Instant.from(JUNE)],
  [JUNE, '=', runInNewContext(`new Date('${JUNE}')`)],
  ['2024-02-30', 'none', new Date(0)],
  ['soon', 'none', new Date(0)],
  ['version 1.2.3', 'none', new Date(0)],
  ['', 'none', new Date(0)],
  ['1717200000000', '=', new Date(JUNE)],
  [JUNE, 'none', new Date(NaN)],
  [JUNE, 'none', 0],
  [new Date(5), '=', 5],
  [Temporal.Instant.fromEpochMilliseconds(5), '<', D(6)],
  ['10', '>', 9],
  [' 1.5 ', '<', 2n],
  ['9007199254740993', '>', 2n ** 53n],
  ['0.10000000000000000001', '>', D('0.1')],
  ['0.10000000000000001', '=', 0.1],
  ['10', '<', '9'],
  ['', '<', 'a'],
  ['', 'none', 3],
  [' \t', 'none', 3],
  [[], 'none', 3],
  [[1], 'none', 3],
  [true, '>', 0],
  [true, '=', D(1)],
  [true, 'none', '0'],
  [true, 'none', new Date(0)],
  [D('0.1'), '=', 0.1],
  [2n ** 70n, '=', 2 ** 70],
  [D('1e400'), '<', Infinity],
  [D('-1e-400'), '<', 0],
  [D(NaN), 'none', D(1)],
  [new BigNumber(NaN), 'none', new BigNumber(1)],
  [[10, 1], '>', [9, 1]],
  [[{ a: 1 }], 'none', [{ a: 2 }]],
  [{}, 'none', {}],
  [new Set(), 'none', new Set()],
  [new ObjectId(ID), 'none', ID],
  [new Version(1), 'none', Temporal.PlainTime.from('10:00')],
])('%p %s %p', (a, sign, b) => {
  expect(relation(a, b)).toBe(sign);
});

test.each([
  '03/04/2024',
  '3-Apr-24',
  '25.12.2024',
  '2024/03/01',
  '2024-3-1',
  '2024-W10-5',
  'Jun 12 1998',
  '12 June 1998',
  'June 12th, 1998',
  'Fri, 01 Mar 2024 10:30:00 GMT',
  '2024-03-01 10:30 UTC',
])('%j against a time is an error', (text) => {
  expect(() => F.gt(new Date(0))(text)).toThrow(TypeError);
  expect(() => F.between(text, text)(dayjs(0))).toThrow(/ISO 8601.*\.apply\(\)/);
});

test("that error's hint works", () => {
  const read = (text) => DateTime.fromFormat(text, 'dd/MM/yyyy');
  expect(F.apply(read).gt(new Date('2024-03-20'))('03/04/2024')).toBe(true);
});

test('megabytes of digits and commas are simply no date', () => {
  expect(F.gt(new Date(0))('1,'.repeat(2_000_000))).toBe(false);
});

test.each([
  [5n, 5, true],
  [D('1.0'), D(1), true],
  [dayjs('?'), new Date(NaN), true],
  [D(NaN), NaN, true],
  [NaN, new Date(NaN), false],
  [NaN, null, false],
  [D(5), '5', false],
  [new Date(JUNE), JUNE, false],
  [new ObjectId(ID), ID, false],
  [Buffer.from([1]), [1], false],
  [new Set([[1], [1]]), new Set([[1], [2]]), false],
  [new Map([['a', 1]]), { a: 1 }, false],
  [new Map([['a', 1]]), new Map([['a', 2]]), false],
  [[Symbol('a')], [Symbol('a')], false],
])('%p eq %p is %p', (a, b, result) => {
  expect([F.eq(b)(a), F.eq(a)(b), F.in([b])(a)]).toEqual([result, result, result]);
});

test('a large Set finds a number among bigints or decimals, and the reverse', () => {
  const setOf = (make) => new Set(Array.from({ length: 100 }, (_, n) => make(n)));
  for (const make of [Number, BigInt, D]) {
    expect([50, 50n, D(50), 100, '50'].map(F.in(setOf(make)))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  }
});

describe('other instances go by identity, and tie', () => {
  class Named {
    toString = () => 'same';
  }
  class Secret {
    toJSON() {
      return '[redacted]';
    }
    toString() {
      return '[redacted]';
    }
  }
  class Account {
    async compare() {
      throw new Error('not a password');
    }
  }
  class Document {
    equals() {
      return true;
    }
    toJSON() {
      return { a: 1 };
    }
  }
  test.each([Named, Secret, Account, Document, Error])('%p', (Type) => {
    const [a, b] = [new Type(), new Type()];
    expect([F.eq(a)(a), F.eq(a)(b), relation(a, b), F.asc()(a, b)]).toEqual([
      true,
      false,
      'none',
      0,
    ]);
  });
});

test('one instance does not decide for a class whose instances differ', () => {
  class Box {
    constructor(content) {
      this.valueOf = () => content;
    }
  }
  expect(sortBy([2, 'b', 1, 'a'], (content) => new Box(content))).toEqual([1, 2, 'a', 'b']);
  expect(F.gt(0)(Duration.invalid('?'))).toBe(false);
  expect(F.eq(5)(Duration.fromMillis(5))).toBe(true);
});

describe('arithmetic', () => {
  const StrictBig = Object.assign(Big(), { strict: true });

  describe.each([
    ['decimal.js', Decimal],
    ['big.js', Big],
    ['big.js in strict mode', StrictBig],
    ['bignumber.js', BigNumber],
  ])('on %s', (_name, Type) => {
    const d = (text) => new Type(text);
    test.each([
      [d('1.5'), 'add', [d('2.5')], '4'],
      [d('1.5'), 'add', ['2.5'], '4'],
      [d('0.1'), 'add', [D('0.2')], '0.3'],
      [d('0.1'), 'mul', [3], '0.3'],
      [1, 'sub', [d('0.9')], '0.1'],
      [2n ** 53n + 1n, 'mul', [d('1')], '9007199254740993'],
      [d('1'), 'div', [8], '0.125'],
      [d('-7.5'), 'floorDiv', [2], '-4'],
      [d('7.5'), 'floorDiv', [2], '3'],
      [d('-8'), 'floorDiv', [2], '-4'],
      [d('-7.5'), 'mod', [2], '-1.5'],
      [d('1.1'), 'pow', [2n], '1.21'],
      [d('1.5'), 'neg', [], '-1.5'],
      [d('-1.5'), 'abs', [], '1.5'],
    ])('%p %s %p is %s', (value, name, args, text) => {
      const result = F[name](...args)(value);
      expect([result instanceof Type, String(result)]).toEqual([true, text]);
    });
  });

  test.each([
    ['', 'mul', 3, undefined],
    [3, 'sub', ' ', undefined],
    [D(3), 'mul', '', undefined],
    [D(3), 'add', null, undefined],
    ['', 'add', 3, '3'],
    ['2', 'mul', 3, 6],
    ['$', 'add', D('1.5'), '$1.5'],
    [D('1.5'), 'add', ' EUR', '1.5 EUR'],
    [new Date(0), 'add', 1000, 1000],
    [1000, 'add', dayjs(5), 1005],
    [DateTime.fromMillis(9), 'sub', new Date(4), 5],
    [Long.fromInt(5), 'add', 1.5, 6.5],
  ])('%p %s %p is %p', (value, name, other, result) => {
    expect(F[name](other)(value)).toBe(result);
  });

  test("Temporal's own add is reached through invoke", () => {
    const day = Temporal.PlainDate.from('2024-02-28');
    expect(() => F.add({ days: 1 })(day)).toThrow(TypeError);
    expect(String(F.invoke('add', { days: 1 })(day))).toBe('2024-02-29');
  });
});

test('sum and mean of decimals are decimals, and min and max go by value', () => {
  const prices = Sequence([D('0.1'), null, 10, D('0.2')]).cache();
  expect([prices.sum(), prices.take(3).mean(), prices.min(), prices.max()]).toEqual([
    D('10.3'),
    D('5.05'),
    D('0.1'),
    10,
  ]);
  const days = Sequence(['2024-02-01', '2023-12-31', '2024-10-01'])
    .map((text) => Temporal.PlainDate.from(text))
    .cache();
  expect([days.min(), days.max()].map(String)).toEqual(['2023-12-31', '2024-10-01']);
});

test("the hints in sum's and mean's errors work", () => {
  expect(() => Sequence(['10', null, '20']).mean()).toThrow('asNumber()');
  expect(Sequence(['10', null, '20']).mean(asNumber(F))).toBe(15);
  expect(() => Sequence([1.5, 2n]).sum()).toThrow('asNumber()');
  expect(Sequence([1.5, 2n]).sum(asNumber(F))).toBe(3.5);
});

describe('models', () => {
  test.each([() => new ObjectId(ID), () => Buffer.from('a'), () => D('1.0')])(
    'unique sees equal values (%#)',
    (make) => {
      const records = model({ id: field({ unique: true }) }).scan([{ id: make() }, { id: make() }]);
      expect(() => [...records]).toThrow('must be unique');
    },
  );

  test.each([
    [field, { min: 9, max: D(11) }, D(10), D(100)],
    [field, { min: dayjs(JUNE) }, new Date(JUNE), dayjs(0)],
    [field.dateTime, { min: '2020-01-01' }, JUNE, '2019-12-31T23:59Z'],
    [field.date, { max: new Date(JUNE) }, '2024-06-01', '2024-06-02'],
    [field.string, { max: new Date(JUNE) }, '2024-06-01', '03/04/2024'],
  ])('range follows gt (%#)', (type, bounds, inside, outside) => {
    const Row = model({ v: type({ validators: [validators.range(bounds)] }) });
    expect(issuesOf(Row, { v: inside })).toBeUndefined();
    expect(issuesOf(Row, { v: outside })).toHaveLength(1);
  });

  test("a default that only equals a value of the field's type is still refused", () => {
    expect(() => field.int({ default: 5n })).toThrow("a value of the field's type");
  });
});

describe('deep and cyclic keys', () => {
  const ring = (label) => {
    const list = [label];
    return (list.unshift(list), list);
  };

  test('have an order', () => {
    expect(sortBy([2, 1, 3], (n) => nest(10_000, n))).toEqual([1, 2, 3]);
    expect(sortBy([2, 1, 3], ring)).toEqual([1, 2, 3]);
    expect(relation(ring(1), ring(1))).toBe('=');
  });

  test('a Set may hold itself, and members that point back at it', () => {
    const graph = (last) => {
      const edges = new Set();
      return edges.add(edges).add({ edges, id: 1 }).add({ edges, id: last });
    };
    expect([graph(2), graph(3)].map(F.eq(graph(2)))).toEqual([true, false]);
    expect(Sequence([2, 3, 2]).distinct(graph).collect()).toEqual([2, 3]);
  });

  test.each([33, 120])('%i arrays deep are not compared with every other key', (depth) => {
    let reads = 0;
    const keys = Array.from({ length: 400 }, (_, n) =>
      nest(depth, Object.defineProperty([], 0, { get: () => (reads++, n) })),
    );
    expect(Sequence(keys).distinct().count()).toBe(400);
    expect(reads).toBeLessThan(400 * 20);
  });

  test('nor are values that offer only a comparison', () => {
    const compare = jest.spyOn(Version.prototype, 'compare');
    class Release {
      constructor(n) {
        this.version = new Version(n);
      }
      static compare(a, b) {
        return a.version.compare(b.version);
      }
    }
    expect(
      Sequence(Array(1000).keys())
        .distinct((n) => new Release(n % 900))
        .count(),
    ).toBe(900);
    expect(compare.mock.calls.length).toBeLessThan(20_000);
    compare.mockRestore();
  });
});

test('a tuple is compared element by element', () => {
  expect(
    [
      { a: 10, b: 1 },
      { a: 9, b: 1 },
    ].map(toFn(tuple(F.a, F.b).gt([9, 1]))),
  ).toEqual([true, false]);
});
