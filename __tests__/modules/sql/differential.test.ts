import { inspect } from 'node:util';
import { F } from 'anyfield';
import { Sequence } from 'anyfield/sequence';
import { TranslationError } from 'anyfield/sql';
import fc from 'fast-check';
import { useOldSqlite, usePostgres, useSqlite } from '../../support/engines';
import { paged } from '../../support/paged';
import { check } from '../../support/property';
import { POSTGRES_SCHEMAS, SQLITE_SCHEMAS } from '../../support/schemas';
import { shown } from '../../support/shown';
import { anyValue, chain, COLUMNS, ROWS, typed } from '../../support/typedExpressions';

const asWritten = (number) => number;
/** The documented exception, applied to memory. */
const nanIsMissing = (number) => number.apply((value) => (Number.isNaN(value) ? undefined : value));

/** In a summary, 0 and -0 are one value. */
const unsigned = (text) => text.replace(/-0\b(?!\.|\d)/g, '0');

const OUT_OF_RANGE = '22003';
const TOO_OLD = /needs 3\.4\d or later|built with its math functions/;

const [postgres, sqlite, oldSqlite] = [usePostgres(), useSqlite(), useOldSqlite()];
const SETTINGS = [
  ...POSTGRES_SCHEMAS.map((schema) => [postgres, schema]),
  ...SQLITE_SCHEMAS.map((schema) => [sqlite, schema]),
  [oldSqlite, SQLITE_SCHEMAS[1]],
].map(([engine, schema]) => [engine.name, schema.name, engine, schema]);

describe.each(SETTINGS)('on %s, with %s', (_engine, _schema, engine, schema) => {
  let table;
  beforeAll(async () => {
    const { types, stored, timeOf = F.at, prepare } = schema;
    await prepare?.(engine);
    // Out of order, so that only the key can break ties as memory does.
    const rows = ROWS.map((row) => ({ ...row, at: timeOf(row) })).toReversed();
    table = await engine.load(COLUMNS, rows, { key: 'id', types, stored });
  });

  async function agree(
    arbitrary,
    runs,
    apply,
    normalise = (rows) => rows,
    fetch = (query) => query.collect(),
  ) {
    const counts = { agreed: 0, refused: 0, mismatched: 0, overflowed: 0, tooOld: 0 };
    const described = arbitrary.map((make) =>
      Object.assign(make, {
        [fc.toStringMethod]: () =>
          inspect(apply(make, asWritten, table).toSQL(), { maxStringLength: 3000 }),
      }),
    );
    const property = fc.asyncProperty(described, async (make) => {
      const query = apply(make, asWritten, table);
      let actual;
      try {
        actual = await fetch(query);
      } catch (error) {
        // The generator also makes equalities between different kinds, which are refused on purpose.
        if (error instanceof TranslationError)
          return void counts[/never equals/.test(error.message) ? 'mismatched' : 'refused']++;
        if (error.code === OUT_OF_RANGE && /overflow|underflow/.test(error.message))
          return void counts.overflowed++;
        if (!engine.isPostgres && /round\(\) needs fewer digits/.test(error.message))
          return void counts.overflowed++;
        if (engine === oldSqlite && TOO_OLD.test(error.message)) return void counts.tooOld++;
        throw error;
      }
      const expected = apply(make, nanIsMissing, Sequence(ROWS)).collect();
      expect(normalise(actual.map(shown), make)).toEqual(normalise(expected.map(shown), make));
      counts.agreed++;
    });
    await check(property, runs);
    if (process.env.RUNS) console.log(engine.name, schema.name, counts);
    expect(counts.refused / (counts.agreed + counts.tooOld)).toBeLessThan(0.08);
    expect(counts.mismatched / counts.agreed).toBeLessThan(0.15);
    expect(counts.tooOld).toBeLessThan(counts.agreed);
    expect(counts.overflowed / counts.agreed).toBeLessThan(0.005);
  }

  test('rows come back as they went in', async () => {
    expect(await table.sort(F.id).collect()).toEqual(ROWS);
  });

  test('random tests keep the same rows as in memory', () =>
    agree(typed.test, 800, (make, number, rows) => rows.filter(make(number)).sort(F.id).map(F.id)));

  test('random expressions have the same values', () =>
    agree(anyValue, 500, (make, number, rows) => rows.sort(F.id).map(make(number))));

  test.each([
    ['whole', 400, undefined],
    // Most of those chains need more than the old SQLite has.
    ...(engine === oldSqlite ? [] : [['in pages', 60, (query) => paged(query, 23)]]),
  ])(
    'random chains give the same rows %s, and once sorted in the same order',
    (_how, runs, fetch) => {
      /** Stands in for a chain, to hear which steps it has. */
      function stepsOf(make) {
        const calls = [];
        const spy = new Proxy({}, { get: (_, name) => () => calls.push(name) && spy });
        make(asWritten, spy);
        return calls;
      }
      function normalise(rows, make) {
        const steps = stepsOf(make);
        const texts = ['summarize', 'annotate', 'distinct'].some((name) => steps.includes(name))
          ? rows.map(unsigned)
          : rows;
        return steps.includes('sort') ? texts : texts.toSorted();
      }
      return agree(chain, runs, (make, number, rows) => make(number, rows), normalise, fetch);
    },
  );
});
