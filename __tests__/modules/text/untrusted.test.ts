import { F, toFn } from 'anyfield';
import { parse, parseOrder, stringify } from 'anyfield/text';
import Big from 'big.js';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { value } from '../../support/plainEvaluation';
import { check } from '../../support/property';
import { refusalOf } from '../../support/texts';

const run = (text, row, options?) => toFn(parse(text, options))(row);

describe('with fields', () => {
  const options = {
    fields: ['state', 'tags', 'user.login', ['a.b', 0]],
    functions: { shout: String },
  };

  test.each([
    'F.password.startsWith("a")',
    'F',
    'F.user',
    'F.user.password',
    'F.user.isNil()',
    'F.states',
    'F.a.b[0]',
    'F.get("password")',
    'F.get(F.state)',
    'F.get(["state"])',
    'F.user.get(F.state)',
    'F.get("state", F.password)',
    'F.contains("password")',
    'lit("password").in(F)',
    'F.user.contains("login")',
    'F.user.toString()',
    'F.tags.some(outer(F.password))',
    'F.tags.some(outer(F).password)',
    'F.tags.some(F.some(outer(outer(F.user))))',
    'F.tags.toSorted(outer(F.password))',
    'F.tags.includes(F.password)',
    'F.tags.some(F, F.password)',
    'F.apply(F.state)',
    'F.apply(shout)',
    'toSField(shout)',
    'F.state.eq(shout)',
    'F.as("x").password',
    'tuple(F)[0].state',
    'F.state.eq({ a: [F.password] })',
    'F.state.switch([[1, F.password]])',
    'fromPath("password")',
    'fromPath([])',
    'asNumber(F.password)',
  ])('%s is refused, as a sort key too', (text) => {
    const listed = /may not be read. The fields are: state, tags, user.login, \["a.b","0"\]/;
    expect(refusalOf(text, options).message).toMatch(listed);
    expect(refusalOf(`by(F.state, ${text}.desc())`, options, parseOrder).message).toMatch(listed);
  });

  test.each([
    'F.user.login.length',
    'F.get("user").get("login")',
    'F["a.b"][0].c',
    'F.tags.some(F.password.eq(outer(F).state))',
    'F.state.apply(shout)',
    'F.tags.get(F.state)',
  ])('%s is allowed', (text) => {
    expect(refusalOf(text, options)).toBeUndefined();
  });

  test('an empty list allows nothing, and the error points at the read', () => {
    expect(refusalOf('lit(1).eq(F.a)', { fields: [] })).toMatchObject({
      position: 10,
      message: expect.stringContaining('No field may'),
    });
  });

  test('a field named constructor can be listed, and opens nothing below it', () => {
    const options = { fields: ['constructor'] };
    expect(run('F.constructor.name', { constructor: { name: 'Lotus' } }, options)).toBe('Lotus');
    expect(refusalOf('F.constructor.constructor', options).position).toBe(13);
    expect(stringify(F.constructor.name)).toBe('F.constructor.name');
  });

  const { text } = fc.letrec((tie) => {
    const form = (write, count) =>
      fc.tuple(...Array(count).fill(tie('text'))).map((parts) => write(...parts));
    const step = (names, count) =>
      fc
        .constantFrom(...names)
        .chain((name) => form((a, ...args) => `${a}.${name}(${args})`, count + 1));
    return {
      text: fc.oneof(
        { maxDepth: 3 },
        {
          weight: 6,
          arbitrary: fc.oneof(
            {
              weight: 6,
              arbitrary: fc.constantFrom(
                'F.a',
                'F.b.a',
                'F.get("a")',
                'lit("b")',
                'lit("secret")',
                'lit([1])',
              ),
            },
            fc.constantFrom('F', 'F.b', 'F.secret', 'F.b.secret'),
          ),
        },
        {
          weight: 2,
          arbitrary: fc
            .tuple(tie('text'), fc.constantFrom('.a', '.b', '.secret', '[0]'))
            .map((parts) => parts.join('')),
        },
        {
          weight: 4,
          arbitrary: step(
            [
              'get',
              'contains',
              'in',
              'eq',
              'add',
              'or',
              'orElse',
              'apply',
              'some',
              'find',
              'filter',
              'toSorted',
              'includes',
            ],
            1,
          ),
        },
        step(['get', 'ifElse', 'apply', 'between'], 2),
        step(['toString', 'toReversed', 'isNil'], 0),
        form((a, b) => `${a}.apply(outer(${b}))`, 2),
        form((a, b) => `tuple(${a}).find(outer(${b}).secret)`, 2),
        form((a) => `record({ b: ${a} })`, 1),
        form((a, b) => `tuple(${a}, ${b})`, 2),
      ),
    };
  });

  test('no result depends on a value outside the list, and no row changes', () => {
    const outcome = (expression, row) => {
      try {
        return toFn(expression)(row);
      } catch (error) {
        return String(error);
      }
    };
    const counts = { loaded: 0, refused: 0 };
    const property = fc.property(text, value, value, value, (source, a, b, secret) => {
      const options = { fields: ['a', 'b.a'] };
      if (refusalOf(source, options)) return void counts.refused++;
      counts.loaded++;
      const row = { a, b: { a: b, secret }, secret };
      const before = fc.stringify(row);
      const expression = parse(source, options);
      expect(fc.stringify(outcome(expression, row))).toBe(
        fc.stringify(outcome(expression, { a, b: { a: b, b: 1 } })),
      );
      expect(fc.stringify(row)).toBe(before);
    });
    check(property, 3000);
    expect(Math.min(counts.loaded, counts.refused)).toBeGreaterThan(500);
  });
});

describe('with the defaults', () => {
  test.each([
    'F.name.constructor.constructor("globalThis.hit = 1")',
    'F.name.constructor',
    'F.__proto__',
    'F.a.prototype',
    'F["\\x63onstructor"]',
    'F.get("constructor")',
    'fromPath("a.__proto__")',
    'lit([]).constructor',
    'F.a.some(F.constructor)',
    'F.tags.pop()',
    'F.tags.sort()',
    'F.tags.invoke("push", 1)',
    'F.tags.invoke(["pop"])',
    'F.at.setTime(0)',
    'F.s.repeat(1e9)',
    'F.s.padEnd(1e9)',
    'F.s.match("(a+)+$")',
    'F.s.includes(/a/)',
    'F.tags.flatMap(F)',
    'F.a.call(1)',
    'F.a.bind(1)',
    'F.a.apply(null, [1])',
    'F.a._F(1)',
    'F.a.invoke("call")',
    'F.__defineGetter__("a", F)',
    'toString',
    'F.a.apply(constructor)',
    'process.exit()',
    'new Function("1")',
    'new RegExp("a")',
    'lit(F.a)',
    'F.a.in(new Set([F.b]))',
    'outer(F.a)',
    'F.a.some(outer(outer(F.a)))',
  ])('%s is refused', (text) => {
    expect(refusalOf(text)).toBeDefined();
    expect(globalThis.hit).toBeUndefined();
  });

  test.each([
    'F.name.get(F.key)',
    'F.name.get(lit("constr").add("uctor"))',
    'F.name.get(["constructor"])',
    'lit([]).get(F.key)',
  ])('%s does not reach a class', (text) => {
    const row = { name: 'a', key: 'constructor' };
    expect(() => run(text, row)).toThrow('may not read "constructor"');
    expect(() => [row].filter(F.name.and(parse(text)))).toThrow('may not read');
  });

  test('a computed key that finds no class is an ordinary one', () => {
    const row = { word: 'constructor', counts: new Map([['constructor', 2]]), seen: {} };
    expect(run('tuple(F.counts.get(F.word), F.seen.get(F.word, 0))', row)).toEqual([2, 0]);
  });

  test.each([
    'record({ includes: F.tags.forEach, 0: 1, length: 1 }).includes(F.tags.pop, F.tags)',
    'record({ trim: F.destroy }).trim()',
    'record({ get: F.destroy }).get(1)',
    'lit(1).in({ has: F.destroy })',
    'lit(1).add([{ toString: F.destroy }])',
    'record({ then: F.destroy })',
  ])("%s does not call a row's function", (text) => {
    const row = { tags: ['a'], destroy: jest.fn() };
    expect(() => run(text, row)).toThrow('may not hold a function');
    expect([row.tags, row.destroy.mock.calls]).toEqual([['a'], []]);
  });

  const nested = (depth, wrap, inner = 'F.eq(-1)') =>
    Array(depth)
      .fill(wrap)
      .reduce((text, fn) => fn(text), inner);
  test.each([
    `F.s${'.apply(F.add(F))'.repeat(10)}`,
    `lit("a")${'.apply(F.add(F))'.repeat(30)}.length`,
    `F${'.apply(tuple(F, F))'.repeat(30)}`,
    `F${'.apply(record({ a: F, b: F }))'.repeat(30)}`,
    `F${'.apply(F.apply(F.add(outer(F))))'.repeat(30)}`,
    nested(6, (text) => `lit([1,2,3,4,5,6,7,8,9]).some(${text})`),
    nested(20, (text) => `tuple(F, F).some(${text})`),
    nested(6, (text) => `lit([1,2,3,4,5,6,7,8,9]).toSorted(${text})`),
    nested(6, (text) => `lit([[1,2,3,4,5,6,7,8,9]]).some(F.some(${text}))`),
    'F.a.some(outer(F.a).some(outer(outer(F.a)).some(F.eq(-1))))',
    'F.a.some(outer(F.a).some(outer(outer(F.a)).contains(-1)))',
    'F.a.some(outer(F.a).some(outer(outer(F.a)).add("").not()))',
    'tuple(F.a).some(F.some(outer(F).some(outer(outer(F)).includes(-1))))',
    'F.a.apply(F.some(outer(F).apply(F.some(outer(F).includes(-1)))))',
  ])('%s is refused for its cost', (text) => {
    expect(refusalOf(text).message).toMatch(/huge value|too much work|three nested loops/);
  });

  test.each([
    'F.orders.some(F.lines.some(F.tags.some(F.parts.some(F.eq(outer(outer(outer(outer(F.wanted)))))))))',
    'F.a.some(outer(F.b).some(F.name.toLowerCase().eq(outer(F.name).toLowerCase())))',
    'F.a.filter(F.gt(1)).filter(F.lt(9)).toSorted(F.desc()).slice(0, 3).some(outer(F.b).contains(F))',
    'lit(["a", "b", "c"]).every(outer(F.tags).some(F.name.startsWith(outer(F))))',
    `F.a${'.apply(F.mul(F).orElse(F))'.repeat(30)}`,
  ])('%s is worth its cost', (text) => {
    expect(refusalOf(text)).toBeUndefined();
  });

  test.each([
    'lit(9n).pow(99999999n)',
    'F.id.pow(F.id)',
    'F.id.pow(200n).pow(200n)',
    `F.id${'.apply(F.mul(F))'.repeat(40)}`,
    'F.big.pow(999999)',
    'F.big.add("1e999999999")',
    'F.big.sub(["1e999999999"])',
    'lit("1e999999999").mod(F.big)',
    'F.decimal.floorDiv("1e-99999999")',
    'F.decimal.mul("0x1p999999999")',
  ])('%s stops before it has many digits', (text) => {
    expect(() =>
      run(text, { id: 99999999n, big: Big('1.5'), decimal: new Decimal('1.5') }),
    ).toThrow('more than 2000 digits');
  });

  test('ordinary arithmetic on bigints and decimals goes through', () => {
    const row = { price: Big('1.05'), note: 'x'.repeat(5000) };
    expect(run('F.price.pow(2).mul("100").toString()', row)).toBe('110.25');
    expect(run('F.price.add(F.note).length', row)).toBe(5004);
    expect(run('asNumber(F.price).pow(9999).gt(1)', row)).toBe(true);
  });

  test.each([
    ['('.repeat(10_000), 'nest 256 deep'],
    [`F.a.in(${'['.repeat(10_000)}`, 'nest 256 deep'],
    ['F.a.or('.repeat(10_000), 'nest 256 deep'],
    ['F['.repeat(10_000), 'nest 256 deep'],
    [`F${'.a'.repeat(10_000)}`, '1500 deep'],
    [`F.or(${'1,'.repeat(40_000)})`, 'arguments at most'],
    [`lit(${'9'.repeat(9000)}n)`, '2000 characters'],
    [`F.a.eq("${'x'.repeat(1e6)}")`, '100000 characters at most'],
  ])('too much text is a ParseError (%#)', (text, message) => {
    expect(refusalOf(text).message).toContain(message);
  });
});

test('each option opens what it names', () => {
  expect(run('F.split(",")', 'a,b', { methods: ['split'] })).toEqual(['a', 'b']);
  expect(run('lit(/^a/).test(F)', 'ab', { regexps: true })).toBe(true);
  expect(run(`lit("${'x'.repeat(2e6)}").length`, {}, { maxLength: Infinity })).toBe(2e6);
  expect(refusalOf('F.abc', { maxLength: 4 }).position).toBe(4);
  expect(refusalOf('F.apply(slug)', { functions: { shout: String } }).message).toContain(
    'The functions are: shout',
  );
  expect(refusalOf('shout(F.a)', { functions: { shout: String } }).message).toContain(
    'F.a.apply(name)',
  );
  expect(refusalOf('F.toJSON()', { methods: ['toJSON'] }).message).toContain('.invoke("toJSON")');
});
