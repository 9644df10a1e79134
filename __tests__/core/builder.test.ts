import { inspect } from 'node:util';
import {
  by,
  configure,
  F,
  isSField,
  lit,
  record,
  SF,
  SField,
  toAST,
  toFn,
  toSField,
  tuple,
} from 'anyfield';

describe('steps', () => {
  test('read keys, indices and methods', () => {
    const row = { 'first name': 'x', 'a.b': 1, a: { b: 2 }, tags: ['p', 'q'], id: 7 };
    const all = tuple(F['first name'], F['a.b'], F.a.b, F.tags[0], F.tags.at(-1), F.id.toString());
    expect(all(row)).toEqual(['x', 1, 2, 'p', 'q', '7']);
  });

  test.each([
    'eq',
    'sub',
    'desc',
    'name',
    'length',
    'apply',
    'call',
    'prototype',
    'arguments',
    'constructor',
    '__proto__',
    'valueOf',
  ])('%s is a field unless it is called', (key) => {
    expect([{ [key]: 1 }, {}].map(F[key])).toEqual([1, undefined]);
    expect(F.a[key].sub(1)({ a: { [key]: 3 } })).toBe(2);
  });

  test('find getters and members of a class', () => {
    class Point {
      get x() {
        return 4;
      }
    }
    expect(tuple(F.x, F.constructor.name)(new Point())).toEqual([4, 'Point']);
  });

  test.each(['then', 'toJSON', 'asymmetricMatch', '$$typeof'])('%s is reserved', (key) => {
    expect(F.a[key]).toBeUndefined();
    expect(F.get(key)({ [key]: 1 })).toBe(1);
  });

  test('give undefined through a missing value, and skip the arguments', () => {
    const argument = jest.fn();
    expect([null, {}, { a: null }].map(F.a.b.slice(argument).c)).toEqual(Array(3).fill(undefined));
    expect(argument).not.toHaveBeenCalled();
  });

  test('name the expression and the value when a method is lacking', () => {
    expect(() => F.a.trim().length._F({ a: 5 })).toThrow(
      /^F\.a\.trim\(\): F\.a is the number 5, which has no method "trim"/,
    );
  });

  test("pass a user's error through unchanged", () => {
    const error = new RangeError('mine');
    const fail = () => {
      throw error;
    };
    for (const expression of [F.apply(fail), F.fail(), F.and(fail)]) {
      let caught;
      try {
        expression({ fail });
      } catch (thrown) {
        caught = thrown;
      }
      expect(caught).toBe(error);
    }
  });

  test.each(['"', "'", '\\', '\n', '${x}', '`', '"];throw 1;//', '\u2028', '*/', '\ud800'])(
    'treat %j as text',
    (text) => {
      expect(F[text]._F({ [text]: 1 })).toBe(1);
      expect(F[text]()({ [text]: () => 2 })).toBe(2);
      expect(F.eq(text)(text)).toBe(true);
      expect(record({ [text]: F })(3)).toEqual({ [text]: 3 });
    },
  );
});

describe('arguments', () => {
  test('are evaluated on the row, inside literals too', () => {
    const row = { a: 1, b: { c: 2 }, echo: (value) => value };
    expect(F.a.add(F.b.c)(row)).toBe(3);
    expect(F.a.add((r) => r.b.c)(row)).toBe(3);
    expect(F.echo({ x: [F.a, { y: F.b.c }], z: 0 })(row)).toEqual({ x: [1, { y: 2 }], z: 0 });
    expect(F.echo(lit(Math.abs))(row)).toBe(Math.abs);
  });

  test('that hold no expression stay the same object, even if cyclic', () => {
    const cyclic = { self: {} };
    cyclic.self = cyclic;
    expect(F.orElse(cyclic)(null)).toBe(cyclic);
  });

  test('in a callback position run on each element', () => {
    const row = {
      n: 9,
      labels: [
        { n: 2, xs: [1] },
        { n: null, xs: [] },
        { n: 1, xs: [2, 3] },
      ],
    };
    expect(F.labels.some(F.n.eq(9))(row)).toBe(false);
    expect(F.labels.filter(F.xs.some(F.gt(2))).map(F.n)(row)).toEqual([1]);
    expect(F.labels.flatMap(F.xs).toSorted(F.neg())(row)).toEqual([3, 2, 1]);
    expect(F.labels.toSorted(F.n.desc()).map(F.n)(row)).toEqual([2, 1, null]);
    expect(F.labels.toSorted(by(F.xs.length, F.n)).map(F.n)(row)).toEqual([null, 2, 1]);
    expect(F.labels.findLastIndex(F.n)(row)).toBe(2);
    expect(F.labels.apply(F[0].n)(row)).toBe(2);
  });

  test('that are plain callbacks reach the method as they are', () => {
    expect(F.map((item, index) => item + index)([1, 1])).toEqual([1, 2]);
    expect(F.reduce((sum, item) => sum + item, F.length)([1, 1])).toBe(4);
    expect(F.toSorted((a, b) => b - a)([1, 2])).toEqual([2, 1]);
    expect(F.replace(/a/, (match) => match + match)('cat')).toBe('caat');
    expect(F.replace('a', F.length)('cat')).toBe('c3t');
    expect(() => F.reduce(F.a)).toThrow('reduce() needs a function of two values');
  });
});

describe('an expression', () => {
  test('is immutable', () => {
    const b = F.a;
    expect([b.add(1)({ a: 1 }), b.mul(10)({ a: 1 })]).toEqual([2, 10]);
    expect(() => (F.a.b = 1)).toThrow('immutable');
    expect(() => (F.name = 1)).toThrow('immutable');
    expect(() => Object.defineProperty(F.a, 'b', { value: 1 })).toThrow();
  });

  test('keeps its identity, however many others are made', () => {
    const held = F.held.path;
    for (let i = 0; i < 30_000; i++) {
      if (F.often[`key${i}`] !== F.often[`key${i}`]) throw new Error(`key${i} changed`);
    }
    expect(F.held.path === held).toBe(true);
    expect(SF === F).toBe(true);
  });

  test('can be awaited', async () => {
    expect((await (async () => F.age)()) === F.age).toBe(true);
  });

  test('is called as callbacks are', () => {
    const age = F.age;
    const row = { age: 7 };
    const results = [
      age(row),
      age(row, 0),
      age(row, 0, [row]),
      age(row, 'key'),
      age(row, row, row),
    ];
    expect(results).toEqual([7, 7, 7, 7, 7]);
    expect([F.age.call(null, row), F.age.apply({}, [row]), F.age.bind(null)(row)]).toEqual([
      7, 7, 7,
    ]);
    expect(['7', '8', '9'].map(F.apply(parseInt))).toEqual([7, 8, 9]);
  });

  test('compares two rows, either of which may be null', () => {
    const length = F.length;
    expect([
      length([1], [1, 2]),
      length('ab', 'a'),
      length(null, 'a'),
      length({ length: 1 }, null),
    ]).toEqual([-1, 1, 1, -1]);
    expect(length.call(null, 'a', 'ab')).toBe(-1);
  });

  test('records a method call when called on its parent', () => {
    expect(String(F.user.login({ a: 1 }))).toBe('F.user.login({ a: 1 })');
  });

  test("refuses JavaScript's operators, and names ours", () => {
    expect(() => F.a + 1).toThrow(/F\.a is an expression.*\.add\(\)/);
    expect(() => F.age > 18).toThrow(/F\.age is an expression.*\.gt\(\)/);
  });

  test('is not mistaken for a matcher', () => {
    expect(() => expect(F.a).toEqual(5)).toThrow('toEqual');
    expect(() => expect(5).toEqual(F.a)).toThrow('toEqual');
    expect(() => expect(F.a).toEqual(F.b)).toThrow('toEqual');
  });
});

test.each([
  ['F.user.login.eq("x")', F.user.login.eq('x')],
  ['F["first name"].tags[0]["01"]', F['first name'].tags[0]['01']],
  ['F.a.in([F.b, 0]).or(F.c).or(F.d, null)', F.a.q_in([F.b, 0]).or(F.c).or(F.d, null)],
  ['lit(100).sub(F.used)', lit(100).sub(F.used)],
  ['tuple(F.a, 1n).eq({ "a b": F.b })', tuple(F.a, 1n).eq({ 'a b': F.b })],
  ['record({ a: F.a })', record({ a: F.a })],
  ['toSField(Number).apply(parseInt, 2)', toSField(Number).apply(parseInt, 2)],
  ['F.invoke("add", 1).trim()', F.invoke('add', 1).invoke('trim')],
  ['F.switch([[1, F.a]], "b")', F.switch([[1, F.a]], 'b')],
  ['F.lt(new Date("1970-01-01T00:00:00.000Z"))', F.lt(new Date(0))],
  ['F.in(new Set([1])).match(/a/g)', F.in(new Set([1])).match(/a/g)],
  ['F.map(F.a).toSorted(F.desc())', F.map(F.a).toSorted(F.desc())],
  ['by(F.a.asc(), F.b.desc({ numeric: true }))', by(F.a, F.b.desc({ numeric: true }))],
  ['F["\\u001b\\u009b"]', F['\x1b\x9b']],
  ['I.id', SField('I').id],
])('prints as %s', (source, expression) => {
  expect(String(expression)).toBe(source);
  expect(inspect({ e: expression }, { breakLength: Infinity })).toBe(`{ e: ${source} }`);
});

describe('conversions', () => {
  test('toFn gives an ordinary function that never compares', () => {
    const fn = toFn(F.a.b);
    expect([fn.name, fn.length, isSField(fn)]).toEqual(['F.a.b', 1, false]);
    expect(fn({ a: { b: 5 } }, { a: { b: 9 } })).toBe(5);
    expect(toFn(lit(1)).length).toBe(1);
    expect(F.a.b._F).toBe(fn);
  });

  test("leave a user's function alone", () => {
    const mine = (row) => row;
    expect(toFn(mine)).toBe(mine);
    toFn(toSField(mine));
    expect(mine.name).toBe('mine');
  });

  test('isSField is not fooled by a proxy that answers everything', () => {
    const eager = new Proxy(() => 1, { get: () => ({}) });
    expect([F, F.a.gt(1), eager, null, {}].map(isSField)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(new SField('R') instanceof SField).toBe(true);
  });

  test('toAST gives frozen, tagged data with named operators', () => {
    const tree = toAST(F.a.gt(1));
    expect(tree).toEqual({
      kind: 'operator',
      name: 'gt',
      operands: [
        { kind: 'property', object: { kind: 'root', name: 'F' }, key: 'a' },
        { kind: 'constant', value: 1 },
      ],
    });
    expect([tree, tree.operands, ...tree.operands].every(Object.isFrozen)).toBe(true);
  });
});

test.each([
  [() => toFn('a'), 'toFn() needs an expression or a function, but got the string "a"'],
  [() => toSField(null), 'toSField() needs an expression or a function, but got null'],
  [() => toAST(Math.abs), 'toAST() needs an expression'],
  [() => F.a.add(), 'add() needs 1 argument'],
  [() => F.a.between(1), 'needs 2 argument'],
  [() => F.a.in(1, 2), '.invoke()'],
  [() => F.a.in(5), 'needs a collection or a string'],
  [() => F.a.apply('trim'), 'apply() needs a function'],
  [() => F.a.as(1), 'needs a string'],
  [() => F.a.switch({ a: 1 }), '[key, value] pairs'],
  [() => F.a.switch([1, 2]), '[key, value] pairs'],
  [() => F.a.invoke(1), 'invoke() needs a string'],
  [() => record([F.a]), 'a plain object'],
  [() => SField(1), 'a name to print'],
  [() => configure({ codeGen: false }), 'one of the options codegen, but got the string "codeGen"'],
])('wrong use %# is a TypeError', (misuse, message) => {
  expect(misuse).toThrow(TypeError);
  expect(misuse).toThrow(message);
});

test.each([
  [() => F.plane.exists()({ plane: 'N1' }), 'Use .isNil().not().'],
  [() => F.distance.ge(5)({ distance: 9 }), 'Use .gte().'],
  [() => F.state.in('a', 'b'), 'as in .in([a, b])'],
  [() => F.total.gt(Promise.resolve(5)), 'gt() needs a value, but got a promise (await it first)'],
  [() => F.id.in(Promise.resolve([5])), 'await it first'],
])('a slip is told what was meant (%#)', (slip, message) => {
  expect(slip).toThrow(message);
});
