import { F } from 'anyfield';
import { Sequence } from 'anyfield/sequence';
import { TranslationError } from 'anyfield/sql';
import fc from 'fast-check';
import { useOldSqlite, usePostgres, useSqlite } from '../../support/engines';
import { paged } from '../../support/paged';
import { check } from '../../support/property';
import { expressionsBy, randomSteps, withSteps } from '../../support/relatedChains';
import { chooser, fetched, loadRandomTables } from '../../support/relatedTables';
import { shown } from '../../support/shown';

const SCHEMAS = Math.ceil(Number(process.env.RUNS ?? 0) / 50) + 8;
const TOO_OLD = /needs 3\.4\d or later|parser stack overflow/;

const oldSqlite = useOldSqlite();
const ENGINES = [usePostgres(), useSqlite(), oldSqlite];

const showSteps = (steps) =>
  steps
    .map(
      ([name, ...args]) =>
        `.${name}(${args.map((arg) => (typeof arg === 'function' ? arg : Object.entries(arg).join('; ')))})`,
    )
    .join('\n');

describe.each(ENGINES.map((engine) => [engine.name, engine]))('on %s', (_name, engine) => {
  const tables = [];
  beforeAll(async () => {
    const first = Number(process.env.SEED ?? 1) * 1000;
    for (let i = 0; i < SCHEMAS; i++) tables.push(...(await loadRandomTables(engine, first + i)));
  });

  /** `compare` is given a table, and the choices that follow from a random seed. */
  async function agree(runs, compare) {
    const counts = { agreed: 0, refused: 0, tooOld: 0 };
    const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async (seed) => {
      const choices = chooser(seed);
      try {
        await compare(choices.pick(...tables), choices);
        counts.agreed++;
      } catch (error) {
        if (error instanceof TranslationError) counts.refused++;
        else if (engine === oldSqlite && TOO_OLD.test(error.message)) counts.tooOld++;
        else throw error;
      }
    });
    await check(property, runs);
    if (process.env.RUNS) console.log(engine.name, expect.getState().currentTestName, counts);
    expect(counts.refused / counts.agreed).toBeLessThan(0.02);
    expect(counts.tooOld / counts.agreed).toBeLessThan(0.15);
  }

  function expectRows(actual, steps, { nested }) {
    const expected = withSteps(Sequence(nested), steps).collect().map(fetched);
    const isSorted = steps.some(([name]) => name === 'sort');
    const texts = (rows) => [showSteps(steps), isSorted ? rows.map(shown) : rows.map(shown).sort()];
    expect(texts(actual)).toEqual(texts(expected));
  }

  test('random chains give what Sequence gives on the nested rows', () =>
    agree(500, async (table, choices) => {
      const steps = randomSteps(table, choices);
      expectRows(await withSteps(table.query, steps).collect(), steps, table);
    }));

  test('their pages add up to the same', () =>
    agree(150, async (table, choices) => {
      const steps = randomSteps(table, choices);
      const rows = await paged(withSteps(table.query, steps), 1 + choices.below(4));
      expectRows(rows, steps, table);
    }));

  test('a condition keeps the same rows in a statement of its own, and its negation the others', () =>
    agree(150, async (table, choices) => {
      const passes = expressionsBy(choices).test([table], 3);
      const { text, values } = table.query.condition(passes, { alias: 'one1' });
      const [, name] = /FROM (\S+)/.exec(table.query.map(F.n).toSQL().text);
      for (const [word, test] of [
        ['', passes],
        ['NOT', passes.not()],
      ]) {
        const rows = await engine.run(
          `SELECT "n ""db""" AS n FROM ${name} AS one1 WHERE ${word} ${text}`,
          values,
        );
        expectRows(
          rows.map(({ n }) => n && Number(n)),
          [
            ['filter', test],
            ['map', F.n],
          ],
          table,
        );
      }
    }));
});
