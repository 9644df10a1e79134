import { Readable } from 'node:stream';
import { toFn } from 'anyfield';
import { parse } from 'anyfield/text';
import { Map as ImmutableMap } from 'immutable';
import mongoose from 'mongoose';

const run = (text, row, options?) => toFn(parse(text, options))(row);

describe('a Mongoose document, with fields', () => {
  const SECRET = 'correct horse';
  const User = mongoose.model(
    'User',
    new mongoose.Schema({
      // Too short, so that the document's errors hold it too.
      password: { type: String, minlength: 50 },
      address: { city: String, zip: String, place: { height: Number } },
      comments: [{ text: String, votes: { up: Number } }],
      phones: { type: Map, of: new mongoose.Schema({ number: String }) },
      photo: Buffer,
    }),
  );
  const options = { fields: ['address', 'comments', 'phones', 'photo'] };
  const user = new User({
    password: SECRET,
    address: { city: 'Oslo', place: { height: 23 } },
    comments: [{ text: 'first', votes: { up: 2 } }],
    phones: { home: { number: '555' } },
    photo: Buffer.from('png'),
  });
  beforeAll(() => expect(user.validate()).rejects.toThrow('password'));

  test.each([
    ['F.address.city', 'Oslo'],
    ['F.address.place.height', 23],
    ['F.address.get("city")', 'Oslo'],
    ['F.address.get("zip", "none")', 'none'],
    ['F.comments.some(F.votes.up.gt(1))', true],
    ['F.comments[0]._id.toString().length', 24],
    ['F.phones.get("home").number', '555'],
  ])('%s is its data', (text, result) => {
    expect(run(text, user, options)).toBe(result);
  });

  test.each([
    ['F.address.get("password")', 'own get'],
    ['F.comments[0].$__parent.password', 'internal to a class'],
    ['F.comments[0].get("$__parent")', 'internal to a class'],
    ['F.comments.some(F.__parentArray)', 'internal to a class'],
    ['F.address._doc.password', 'internal to a class'],
    ['F.address.errors.password.value', 'internal to a class'],
    ['F.comments[0].schema', 'internal to a class'],
    ['F.photo.buffer', 'internal to a class'],
  ])('%s is refused', (text, message) => {
    expect(() => run(text, user, options)).toThrow(message);
  });

  test('no route through any of its keys shows the password', () => {
    const shown = (text) => {
      try {
        return run(text, user, options);
      } catch (error) {
        return String(error);
      }
    };
    const texts = [...options.fields.map((field) => `F.${field}`), 'F.phones.get("home")'];
    const seen = new Set();
    for (const text of texts) {
      for (const step of ['', '.toString()', '.trim()', '.get("password")']) {
        const result = shown(text + step);
        if (typeof result === 'string') expect(`${text}${step}: ${result}`).not.toContain(SECRET);
      }
      const value = shown(text);
      if (Object(value) !== value || seen.has(value)) continue;
      seen.add(value);
      for (let owner = value; owner; owner = Object.getPrototypeOf(owner)) {
        for (const key of Object.getOwnPropertyNames(owner)) {
          if (typeof value !== 'function') texts.push(`${text}[${JSON.stringify(key)}]`);
        }
      }
    }
    expect(texts.length).toBeGreaterThan(500);
  });
});

describe('with fields', () => {
  class Order {
    #lines = [{ price: 5 }];
    _id = 7;
    get lines() {
      return this.#lines;
    }
  }

  test.each([
    ['F.a.get("k").n', new Map([['k', { n: 1 }]]), 1],
    ['F.a.get("k")', new Headers({ K: 'v' }), 'v'],
    ['F.a.get("absent", 0)', new URLSearchParams('k=v'), 0],
    ['F.a.get("k")', ImmutableMap({ k: 2 }), 2],
    ['F.a.lines[0].price.add(F.a._id)', new Order(), 12],
    ['F.a.$ref._links.self', { $ref: { _links: { self: '/' } } }, '/'],
    ['F.a.cause.code', new Error('outer', { cause: { code: 1 } }), 1],
  ])('%s keeps its result', (text, a, result) => {
    expect(run(text, { a }, { fields: ['a'] })).toBe(result);
  });

  test('a part that holds the row opens only the allowed fields of it', () => {
    const post = { title: 'Hello', draft: 'secret', comments: [] };
    post.comments.push({ post });
    const options = { fields: ['title', 'comments'] };
    expect(run('F.comments[0].post.title', post, options)).toBe('Hello');
    for (const step of ['.draft', '.get("draft")', '.toString()'])
      expect(() => run(`F.comments[0].post${step}`, post, options)).toThrow('leads back');
  });

  test('the hints work', () => {
    const settings = new (class {
      _cache = { size: 1 };
      get = (key) => key.length;
    })();
    const row = { settings };
    expect(() => run('F.settings._cache.size', row, { fields: ['settings'] })).toThrow(
      'add its path',
    );
    expect(run('F.settings._cache.size', row, { fields: ['settings', 'settings._cache'] })).toBe(1);
    expect(() => run('F.settings.get("abc")', row, { fields: ['settings'] })).toThrow(
      '.invoke("get"',
    );
    const options = { fields: ['settings'], methods: ['get'] };
    expect(run('F.settings.invoke("get", "abc")', row, options)).toBe(3);
    expect(run('F.settings.get("abc")', row)).toBe(3);
  });
});

describe('a text changes no row', () => {
  test.each(['F.it.contains(9)', 'lit(9).in(F.it)', 'F.shared.contains(9)', 'F.it.some(F)'])(
    '%s',
    (text) => {
      const it = Object.assign([1, 2].values(), { some: (test) => [...it].some(test) });
      expect(() => run(text, { it, shared: { [Symbol.iterator]: () => it } })).toThrow(
        'use up an iterator',
      );
      expect([...it]).toEqual([1, 2]);
    },
  );

  test('a stream is not read', async () => {
    const body = Readable.from([1, 2]);
    expect(() => run('F.body.some(F)', { body })).toThrow('use up an iterator');
    expect(await body.toArray()).toEqual([1, 2]);
  });

  test.each([
    'lit(/a/g).test(F.s)',
    'lit(/a/y).test(F.s)',
    'F.pattern.test(F.s)',
    'F.s.match(/a/y).length.eq(1)',
  ])('%s gives one answer on equal rows', (text) => {
    const row = { s: 'a', pattern: /a/g };
    expect([row, row, row].map(parse(text, { regexps: true }))).toEqual([true, true, true]);
    expect(row.pattern.lastIndex).toBe(0);
  });
});

describe("a text shows no function's source", () => {
  const check = (guess) => guess === 'hunter2';
  const row = { account: { check }, checks: [[check]], text: 'x' };
  const options = {
    functions: { spell: String, check },
    methods: ['join', 'map', 'concat'],
    regexps: true,
  };

  test.each([
    'F.account.check.toString()',
    'F.account.check.add("")',
    'lit("").add(F.checks)',
    'F.checks.toString()',
    'F.checks.join()',
    'F.checks.map(spell)',
    'tuple(F.account.check, "b").toSorted()',
    'F.text.includes(F.account.check)',
    'F.text.concat(F.account.check)',
    'lit(/hunter/).test(F.account.check)',
    'lit({ a: 1 }).get(F.account.check)',
    'lit({ a: 1 }).contains(F.account.check)',
    'F.account.check.apply(spell)',
    'lit(check).toString()',
    'lit(check).apply(spell)',
    'F.text.concat(lit(check))',
  ])('%s', (text) => {
    expect(() => run(text, row, options)).toThrow('may not use a function as a value');
  });

  test('a function can still be looked for, and compared', () => {
    const text =
      'tuple(F.account.check.isNil(), F.checks[0].includes(F.account.check), F.account.check.name)';
    expect(run(text, row)).toEqual([false, true, 'check']);
  });
});
