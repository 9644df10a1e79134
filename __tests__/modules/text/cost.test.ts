import { F, lit, outer, toFn } from 'anyfield';
import { parse, parseOrder, stringify } from 'anyfield/text';
import Big from 'big.js';
import fc from 'fast-check';
import { indexOfText } from '../../../src/internal/sandbox/search';
import { costlyText, DOUBLE } from '../../support/costlyTexts';
import { check } from '../../support/property';
import { refusalOf } from '../../support/texts';

const run = (text, row, options?) => toFn(parse(text, options))(row);
const range = (length) => Array.from({ length }, (_, i) => i);
const TOO_COSTLY = /too much work|huge value/;

describe('work out of proportion is an error', () => {
  const LONG = `lit(5e-324).toString(2).slice(2,-1)${DOUBLE.repeat(6)}`;
  const hidden = (list) => `lit(${JSON.stringify(list)}).slice()`;
  const nested = (depth, wrap) => range(depth).reduce(wrap, 'F.eq(-1)');

  test.each([
    `${LONG}.apply(F.add(F).add(F).includes(F.add(1).add(F)))`,
    `${LONG}.apply(F.add(F).add(F).contains(F.add(1).add(F)))`,
    nested(9, (inner) => `${hidden(range(9))}.some(${inner})`),
    nested(9, (inner) => `${hidden(range(9))}.toSorted(${inner})`),
    `lit("${'a'.repeat(40_000)}")${'.toUpperCase()'.repeat(1000)}`,
    `${hidden(range(3000))}.some(lit(new Set([${range(3000)}])).contains(new Date(-1)))`,
    `${hidden(range(3000))}.some(lit({ ${range(3000).map((n) => `k${n}: 1`)} }).eq(F))`,
    `lit({ ${range(3000).map((n) => `k${n}: 1`)} }).switch([${range(3000).map((n) => `[${n}, 1]`)}])`,
    `${hidden(range(3000))}.some(asNumber("${'0'.repeat(40_000)}"))`,
    `${hidden(range(100))}.some(outer(F.big).pow(600).lt(0))`,
    `tuple("a")${'.map(F.add(F))'.repeat(40)}`,
    `lit([1, 2])${'.apply(F.map(outer(F)))'.repeat(40)}`,
    `lit([1, 2])${'.apply(F.map(record({ a: outer(F) })))'.repeat(40)}`,
    `lit([1, 2])${'.apply(F.concat(F))'.repeat(40)}`,
    `lit("ab")${'.apply(F.split("").join(F))'.repeat(9)}`,
    `lit("aa")${'.apply(F.replaceAll("a", F))'.repeat(9)}`,
    `lit("ab")${'.apply(twice)'.repeat(40)}`,
    'lit("a").repeat(1e8)',
    'lit("a").padEnd(1e8)',
  ])('%#', (text) => {
    const methods = ['map', 'concat', 'split', 'join', 'replaceAll', 'repeat', 'padEnd'];
    const options = { methods, functions: { twice: (part) => part + part } };
    const expression = parse(text, options);
    const row = { big: Big('1.5') };
    expect(() => toFn(expression)(row)).toThrow(TOO_COSTLY);
    expect(() => [row, row].sort(parseOrder(text, options))).toThrow(TOO_COSTLY);
  });

  test('also inside a trusted expression', () => {
    const loaded = parse(`F.a.or(${nested(9, (inner) => `${hidden(range(9))}.some(${inner})`)})`);
    for (const outside of [loaded.or(F.b), F.b.or(loaded), lit([{}]).some(loaded)])
      expect(() => toFn(outside)({})).toThrow('too much work');
  });
});

describe('work in proportion keeps its result', () => {
  const items = range(400).map((n) => ({ name: `item ${n}` }));

  class Shelf {
    #items = items;
    get items() {
      return [...this.#items];
    }
  }

  test.each([
    ['F.items.some(outer(F.items).some(F.name.eq(outer(F.size))))', false],
    ['F.shelf.items.some(outer(F.shelf).items.some(F.name.eq(outer(F.size))))', false],
    ['F.items.every(outer(F.items).contains(F))', true],
    ['F.items.some(outer(F.body).toLowerCase().includes(F.name))', false],
    ['F.items.some(outer(F.items).some(F.name.eq(outer(outer(F.wanted)))))', false],
    ['F.items.map(F.name.add(outer(F.body))).some(F.eq(outer(F.wanted)))', false],
    ['F.items.toSorted(F.name.desc())[0].name', 'item 99'],
    ['F.body.add(F.body).add("b").indexOf(F.body.add("b"))', 20_000],
    ['F.body.split("").filter(F.eq("a")).length', 20_000],
    ['F.wanted.apply(lookUp).some(outer(F.wanted).apply(lookUp).includes(-1))', false],
    ['F.store.get("items").some(outer(F.store).get("items").some(F.name.isNil()))', false],
  ])('%s', (text, result) => {
    const row = {
      items,
      shelf: new Shelf(),
      body: 'a'.repeat(20_000),
      wanted: 'x',
      store: { get: () => items },
    };
    const options = { methods: ['map', 'split'], functions: { lookUp: () => range(500) } };
    expect(run(text, row, options)).toBe(result);
  });

  test('each row has a budget of its own', () => {
    const rows = Array(300).fill({ list: range(300) });
    expect(rows.filter(parse('F.list.some(F.lt(0))'))).toEqual([]);
  });

  test('two passes, one after the other, can be saved', () => {
    const test = F.items.map(F.name.add(outer(F.suffix))).some(F.eq(outer(F.wanted)));
    const row = { items: [{ name: 'a' }], suffix: '!', wanted: 'a!' };
    expect(run(stringify(test), row, { methods: ['map'] })).toBe(true);
  });

  test('a list is searched at once, whatever its items share', () => {
    const text = `lit([${Array(8000).fill(0)}]).some(lit(new Date(1)).in([${Array(8000).fill(1)}]))`;
    const valueOf = jest.spyOn(Date.prototype, 'valueOf');
    expect(run(text, {})).toBe(false);
    expect(valueOf.mock.calls.length).toBeLessThan(50_000);
    valueOf.mockRestore();
  });

  test('a long pattern is found where the engine finds it', () => {
    const text = (minLength) =>
      fc.string({ unit: fc.constantFrom('a', 'a', 'ab'), minLength, maxLength: 150 });
    const property = fc.property(
      text(0),
      text(65),
      text(0),
      fc.integer({ min: -5, max: 200 }),
      (before, pattern, after, from) => {
        for (const whole of [before + pattern + after, before + after])
          expect(indexOfText(whole, pattern, from)).toBe(whole.indexOf(pattern, from));
      },
    );
    check(property);
  });
});

/** Counts the characters and items that the engine's own methods go through, apart from our accounts. */
function countingWork(work) {
  let count = 0;
  const spied = [
    [String.prototype, ['toUpperCase', 'trim', 'includes', 'indexOf']],
    [Array.prototype, ['some', 'filter', 'includes', 'toReversed', 'toSorted', 'join']],
  ].flatMap(([owner, names]) => names.map((name) => [owner, name, owner[name]]));
  for (const [owner, name, method] of spied) {
    owner[name] = function (...args) {
      const pattern = typeof this === 'string' && typeof args[0] === 'string' ? args[0] : '.';
      count +=
        typeof this === 'string'
          ? (this.length * Math.max(1, pattern.length / 64)) / 16
          : this.length;
      return Reflect.apply(method, this, args);
    };
  }
  try {
    work();
  } finally {
    for (const [owner, name, method] of spied) owner[name] = method;
  }
  return count;
}

test('however a text grows, its work and its result stay in proportion to its length', () => {
  const row = { id: 3, title: 'a title', tags: ['a', 'b', 'c'] };
  const outcomes = { refused: 0, stopped: 0, finished: 0 };
  const property = fc.property(costlyText, (text) => {
    if (refusalOf(text, { methods: ['map'] })) return void outcomes.refused++;
    const evaluate = toFn(parse(text, { methods: ['map'] }));
    let result;
    const work = countingWork(() => {
      try {
        result = evaluate(row);
        outcomes.finished++;
      } catch (error) {
        if (TOO_COSTLY.test(error.message)) outcomes.stopped++;
      }
    });
    const bound = 50_000 + 300 * text.length;
    expect(work).toBeLessThan(bound);
    expect((JSON.stringify(result) ?? '').length / 16).toBeLessThan(bound);
  });
  check(property, 400);
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(15);
});

test('maxWork caps the work on a row, however large the row is', () => {
  const text = 'F.ls.some(outer(F.ls).some(F.p.lt(0)))';
  const rowOf = (length) => ({ ls: Array.from({ length }, () => ({ p: 1 })) });
  expect(parse(text)(rowOf(500))).toBe(false);
  const capped = parse(text, { maxWork: 100_000 });
  expect(() => capped(rowOf(500))).toThrow('too much work');
  expect([rowOf(100), rowOf(100), rowOf(100)].map(capped)).toEqual([false, false, false]);
  expect(() => parse(text, { maxWork: 0 })).toThrow('maxWork needs a whole number');
});
