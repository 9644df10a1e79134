// A parsed expression stays sandboxed on its way to SQL, and its SQL stays in proportion.
import { F, lit, outer } from 'anyfield';
import { postgres, sqlite, TranslationError } from 'anyfield/sql';
import { parse, ParseError } from 'anyfield/text';
import fc from 'fast-check';
import { costlyText } from '../../support/costlyTexts';
import { check } from '../../support/property';

const COLUMNS = { id: 'int', price: 'number?', title: 'text', tags: ['text'], at: 'timestamp' };
const zeros = (length) => `lit([${Array(length).fill(0)}])`;

describe.each([postgres, sqlite])('%p', (dialect) => {
  const table = dialect().table('t', COLUMNS);
  const functions = { check: () => 'secret' };

  test.each([
    ['F.id.gt(lit(7n).pow(30000000n))', 'more than 2000 digits'],
    [
      'F.title.eq(lit("").get(["constructor"]).get(["constructor"]).name)',
      'may not read "constructor"',
    ],
    ['F.title.eq(lit("").get(["constructor"], F.title).name)', 'may not read "constructor"'],
    ['F.title.eq(lit(check).add(""))', 'may not use a function'],
    ['F.title.add(lit(check)).eq("")', 'SQL has no value like'],
    [`F.price${'.apply(F.mul(F))'.repeat(14)}.gt(1)`, 'too large'],
    [
      `F.id${'.apply(F.orElse(1).sub(1).sub(F))'.repeat(14)}.apply(${zeros(3000)}.some(outer(F).gt(F)))`,
      'too large',
    ],
    [`F.id${'.between(1, 2)'.repeat(30)}`, 'too large'],
    [`F.title${'.and(F.title).or(F.title)'.repeat(20)}.eq("a")`, 'too large'],
    [`${zeros(2000)}.slice().some(outer(F.title).eq("${'a'.repeat(50_000)}"))`, 'too large'],
    [`${`${zeros(9)}.slice().some(`.repeat(12)}F${')'.repeat(12)}`, 'too much work'],
    [`F.title.eq(lit("${'a'.repeat(40_000)}")${'.toUpperCase()'.repeat(390)})`, 'too much work'],
  ])('refuses text %#', (text, message) => {
    const loaded = parse(text, { functions });
    for (const test of [loaded, F.id.gt(0).and(loaded)]) {
      expect(() => table.condition(test)).toThrow(TranslationError);
      expect(() => table.filter(test).toSQL()).toThrow(message);
    }
  });

  test('a trusted expression has no sandbox, and is still refused before memory runs out', () => {
    expect(table.condition(F.id.gt(lit(7n).pow(3000n).mod(5n))).values).toEqual([1]);
    const long = Array(14)
      .fill(F.sub(1).sub(F))
      .reduce((all, step) => all.apply(step), F.id);
    expect(() =>
      table.condition(long.apply(lit(Array(3000).fill(0)).some(outer(F).gt(F)))),
    ).toThrow(TranslationError);
  });

  test('a long text that repeats nothing is translated', () => {
    const terms = Array.from({ length: 300 }, (_, n) => `F.at.eq(new Date(${n}))`);
    expect(table.condition(parse(`F.id.eq(0).or(${terms})`)).values.length).toBeGreaterThan(300);
  });

  test('however a text grows, its SQL is in proportion to it, or is refused', () => {
    const outcomes = { refused: 0, translated: 0 };
    const property = fc.property(costlyText, (text) => {
      let statement;
      try {
        statement = table.map(parse(text)).toSQL();
      } catch (error) {
        if (!(error instanceof TranslationError || error instanceof ParseError)) throw error;
        return void outcomes.refused++;
      }
      outcomes.translated++;
      expect(statement.text.length + statement.values.join('').length / 16).toBeLessThan(
        12_000 + 250 * text.length,
      );
    });
    check(property, 1000);
    expect(Math.min(outcomes.refused, outcomes.translated)).toBeGreaterThan(30);
  });
});
