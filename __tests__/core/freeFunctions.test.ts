import {
  asDate,
  asNumber,
  by,
  F,
  fromPath,
  lit,
  outer,
  pathsOf,
  record,
  SView,
  toAST,
  toFn,
  tuple,
} from 'anyfield';
import { field, model } from 'anyfield/model';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { Temporal } from 'temporal-polyfill';

describe('asNumber', () => {
  test.each([
    [' -1.5e2 ', -150],
    [5n, 5],
    [2n ** 60n, 2 ** 60],
    [new Decimal(1).div(3), 1 / 3],
    [7, 7],
    ...[null, undefined, '', ' ', NaN].map((blank) => [blank, undefined]),
  ])('of %p is %p', (value, number) => {
    expect(asNumber(F.v)({ v: value })).toBe(number);
  });

  test.each(['12 kg', '1,234', true, [], {}, new Date(0), '9007199254740993', 2n ** 53n + 1n])(
    'of %p is an error',
    (v) => {
      expect(() => asNumber(F.v)({ v })).toThrow(TypeError);
      expect(() => asNumber(F.v)({ v })).toThrow('asNumber(F.v) needs');
    },
  );

  test('offers hints that work', () => {
    expect(() => asNumber(F)('1,234')).toThrow('.replaceAll(",", "")');
    expect(asNumber(F.replaceAll(',', ''))('1,234')).toBe(1234);
    expect(() => asNumber(F)('9007199254740993')).toThrow('.apply(BigInt)');
    expect(F.apply(BigInt).gt(2 ** 53)('9007199254740993')).toBe(true);
  });
});

describe('asDate', () => {
  const date = new Date('2024-03-01T00:00:00Z');
  test.each([
    '2024-03-01',
    '2024-03-01T01:00+01:00',
    +date,
    BigInt(+date),
    date,
    dayjs(date),
    Temporal.PlainDate.from('2024-03-01'),
    Temporal.Instant.from('2024-03-01T00:00:00.0000009Z'),
  ])('of %p', (value) => {
    expect(asDate(F)(value)).toEqual(date);
  });

  test('of what is missing or blank is undefined', () => {
    expect([null, ' ', new Date(NaN), dayjs('?')].map(asDate(F))).toEqual(Array(4).fill(undefined));
  });

  test.each(['03/04/2024', '2024-02-30', '1709251200', 'soon', true, {}, 1e20])(
    'of %p is an error',
    (value) => {
      expect(() => asDate(F)(value)).toThrow(/^asDate\(F\) needs a real date/);
    },
  );

  test('takes a constant, and prints as it was written', () => {
    const expression = asDate(F.at).sub(asDate('2024-02-29'));
    expect(expression({ at: '2024-03-01' })).toBe(86_400_000);
    expect(SView(expression).headers).toEqual(['asDate(F.at).sub(asDate("2024-02-29"))']);
  });
});

describe('outer', () => {
  const row = {
    n: 2,
    teams: [
      { n: 10, members: [{ n: 1 }, { n: 3 }] },
      { n: 20, members: [{ n: 2 }] },
    ],
  };

  test.each([
    [F.teams.map(F.n.add(outer(F.n))), [12, 22]],
    [F.teams.flatMap(F.members.map(F.n.add(outer(F.n)).add(outer(outer(F.n))))), [13, 15, 24]],
    [F.teams.map(outer(F.teams.filter(F.n.gt(outer(F.n).mul(5))).length).add(F.n)), [11, 21]],
    [F.teams.toSorted(F.n.sub(outer(F.n).mul(9)).abs()).map(F.n), [20, 10]],
    [F.teams.toSorted(by(outer(F.n), F.n.mul(outer(F.n)).desc())).map(F.n), [20, 10]],
    [F.teams.apply(F.length.add(outer((whole) => whole.n))), 4],
    [
      F.teams.map(
        F.n.switch([[outer(F.n).mul(5), record({ n: asNumber(outer(F.n)) })]], tuple(outer(F.n))),
      ),
      [{ n: 2 }, [2]],
    ],
    [
      F.teams.map(
        F.x
          .orElse(outer(F.n))
          .and(outer(F.n))
          .ifElse(F.members.at(outer(F).n.sub(2)).n, 0),
      ),
      [1, 2],
    ],
  ])('%s', (expression, result) => {
    expect(expression(row)).toEqual(result);
  });

  test('keeps its row for a callback that runs later', () => {
    const lazy = { map: (fn) => () => fn(1) };
    const later = [10, 20].map((n) => ({ n, lazy })).map(F.lazy.map(F.add(outer(F.n))));
    expect(later.map((run) => run())).toEqual([11, 21]);
  });

  test.each([
    () => [row].map(outer(F.n)),
    () => [row].map(F.teams.map(outer(outer(F.n)))),
    () => [row].map(F.teams.map(toFn(outer(F.n)))),
    () => [row, {}].sort(outer(F.n).asc()),
  ])('with no row to read is an error (%#)', (misuse) => {
    expect(misuse).toThrow('outer() has no row to read');
  });

  test('is plain data in the tree', () => {
    expect(toAST(outer(F))).toEqual({
      kind: 'call',
      name: 'outer',
      operand: { kind: 'root', name: 'F' },
    });
  });
});

describe('fromPath', () => {
  test('reads dotted text and arrays', () => {
    const row = { user: { tags: ['x'] }, 'a.b': [7], 'price [USD]': 1, '': 2 };
    const paths = ['user.tags.0', ['a.b', 0], 'price [USD]', [''], 'no.such', []];
    expect(tuple(...paths.map(fromPath))(row)).toEqual(['x', 7, 1, 2, undefined, row]);
    expect(SView(fromPath('user.tags')).headers).toEqual(['user.tags']);
  });

  test.each(['then', 'toJSON', '_F', '__v_raw', 'eq', 'get', 'constructor', '__proto__'])(
    '%s is a plain key',
    (key) => {
      expect([{ a: { [key]: 1 } }, { a: {} }].map(fromPath(`a.${key}`))).toEqual([1, undefined]);
    },
  );

  test.each(
    ['', 'a..b', 'a.', 'tags[0].name', undefined, 5, [['a']], [[-1]], [['a', null]]].map((path) => [
      path,
    ]),
  )('refuses %p', (path) => {
    expect(() => fromPath(path)).toThrow('fromPath() needs');
  });
});

describe('pathsOf', () => {
  test.each([
    [
      F.user.login.eq(F.a).or(F.labels.some(F.name), F.user.login),
      [['user', 'login'], ['a'], ['labels']],
    ],
    [F.a.get('then').get(0, F.b).c, [['a', 'then', '0', 'c'], ['b']]],
    [F.a.get(F.key).b, [['a'], ['key']]],
    [F.title.slice(F.n).length, [['title'], ['n']]],
    [
      F.items.some(F.tags.some(F.eq(outer(F.tag)).or(outer(outer(F.user)).id))),
      [['items'], ['user', 'id']],
    ],
    [F.items.toSorted(F.n.sub(outer(F.target))), [['items'], ['target']]],
    [by(F.a.b.desc(), asDate(F.at).length), [['a', 'b'], ['at']]],
    [record({ x: F['a.b'], y: [F.a.b] }), [['a.b'], ['a', 'b']]],
    [F.a.add((row) => row.b), [['a'], []]],
    [F.a.apply(Number), [['a']]],
    [F.describe(), [[]]],
    [Math.abs, [[]]],
    [lit(1), []],
  ])('%s', (expression, paths) => {
    expect(pathsOf(expression)).toEqual(paths);
  });

  test('walks an or of 20,000 terms', () => {
    const terms = Array.from({ length: 20_000 }, (_, i) => fromPath([i % 7]));
    expect(pathsOf(terms.reduce((all, term) => all.or(term)))).toHaveLength(7);
  });

  test('refuses text', () => {
    expect(() => pathsOf('a.b')).toThrow('pathsOf() needs an expression');
  });

  test('tells a model what a computed field needs, through outer too', () => {
    const computed = F.items.some(F.eq(outer(F.later)));
    expect(() => model({ items: field(), has: field({ computed }) })).toThrow('"later"');
  });
});

test('toAST freezes all that it hands out, but not a constant', () => {
  const list = { items: [] };
  const tree = toAST(F.toSorted(F.a.desc({ numeric: true })).eq(list));
  const [{ args }, constant] = tree.operands;
  const [key] = args[0].keys;
  expect(
    [args, args[0], args[0].keys, key, key.options, key.by, constant].every(Object.isFrozen),
  ).toBe(true);
  expect(Object.isFrozen(list)).toBe(false);
});
