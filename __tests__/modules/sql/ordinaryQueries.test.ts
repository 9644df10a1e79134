// Queries that people ask, and the index that each uses.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { F } from 'anyfield';
import { max, min } from 'anyfield/sequence';
import { ROOT } from '../../support/data';
import { defineTypes, useEngines } from '../../support/engines';

const COLUMNS = {
  id: 'int',
  n: 'int?',
  price: 'number?',
  cost: 'number',
  ratio: 'number',
  title: 'text',
  code: 'text',
  email: 'text',
  state: 'text',
  day: 'date',
  at: 'timestamp',
  closed: 'timestamp?',
  tags: ['text'],
  ids: ['int'],
};

const FILL = {
  postgres: `CREATE TABLE items AS SELECT i AS id, nullif(i, 7) AS n, nullif(i, 7)::float8 AS price, (i / 100.0)::numeric(10,2) AS cost,
    (i / 10.0)::real AS ratio, md5(i::text) AS title, i::text COLLATE "C" AS code, ('User' || i)::citext AS email,
    (CASE WHEN i % 5000 = 0 THEN 'open' ELSE 'closed' END)::state AS state, date '2000-01-01' + i AS day,
    timestamptz '2000-01-01Z' + i * interval '24h' AS at, timestamptz '2000-01-01Z' + nullif(i, 7) * interval '24h' AS closed,
    jsonb_build_array('t' || i) AS tags, ARRAY[i] AS ids FROM generate_series(1, 20000) AS i`,
  sqlite: `CREATE TABLE items (id INT, n INT, price REAL, cost DECIMAL, ratio REAL, title TEXT, code TEXT, email TEXT COLLATE NOCASE, state TEXT,
    day DATE, at DATETIME, closed TEXT, tags TEXT, ids TEXT);
    INSERT INTO items WITH RECURSIVE s(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM s WHERE i < 20000)
    SELECT i, nullif(i, 7), nullif(i, 7), i / 100.0, i / 10.0, printf('t%x', i * 7919), i, 'User' || i, iif(i % 5000, i % 500, 'open'),
    date('2000-01-01', i || ' days'), datetime('2000-01-01', i || ' days'), datetime('2000-01-01', nullif(i, 7) || ' days'), '[]', '[]' FROM s`,
};

const day = (n) => new Date(Date.UTC(2000, 0, 1 + n));
const where = (test) => (items) => items.filter(test);
const first =
  (...order) =>
  (items) =>
    items.sort(...order).take(10);
const only = (aggregate) => (items) => items.summarize({ value: aggregate });

const BY_TIME = (column) => ({ sqlite: `(round(unixepoch(${column}, 'subsec') * 1000))` });
const TRIGRAMS = { postgres: 'USING gin (title gin_trgm_ops)', sqlite: null };

/** The column, the query, and for each engine the index that it needs: none given for an ordinary one, `null` if none serves. */
const QUERIES = [
  ['id', where(F.id.eq(5))],
  ['id', first(F.id.desc())],
  ['id', only(max(F.id))],
  ['n', where(F.n.isNil())],
  ['n', where(F.n.in([5, null]))],
  ['n', first(F.n)],
  ['n', first(F.n.desc()), { postgres: '(n DESC NULLS LAST)' }],
  ['price', where(F.price.isNil())],
  ['price', where(F.price.gt(19_990))],
  ['price', where(F.price.between(5.123456789, 9))],
  ['price', only(max(F.price))],
  ['price', only(min(F.price))],
  ['price', first(F.price)],
  ['price', first(F.price.desc())],
  ['cost', where(F.cost.eq(19.99))],
  ['cost', where(F.cost.in([19.99, 12345.67]))],
  ['cost', only(max(F.cost))],
  ['cost', first(F.cost.desc())],
  ['ratio', where(F.ratio.lte(4.7))],
  ['title', where(F.title.eq('x'))],
  ['title', where(F.title.in(['x', 'y']))],
  ['title', where(F.title.startsWith('abc')), { postgres: '(title text_pattern_ops)' }],
  ['title', where(F.title.between('abc', 'abd')), { postgres: '(title text_pattern_ops)' }],
  ['title', first(F.title), { postgres: '(title COLLATE "C")' }],
  ['title', only(max(F.title)), { postgres: '(title COLLATE "C")' }],
  ['title', where(F.title.includes('abcd')), TRIGRAMS],
  ['title', where(F.title.endsWith('abcd')), TRIGRAMS],
  [
    'title',
    where(F.title.toLowerCase().includes('abcd')),
    {
      postgres: 'USING gin ((lower(title COLLATE "und-x-icu")) COLLATE "default" gin_trgm_ops)',
      sqlite: null,
    },
  ],
  ['code', where(F.code.eq('5'))],
  ['code', where(F.code.between('1990', '1991')), { postgres: '(code text_pattern_ops)' }],
  ['code', where(F.code.startsWith('1990'))],
  ['email', where(F.email.eq('User5'))],
  ['email', where(F.email.in(['User5', 'User7'])), { sqlite: '(email COLLATE BINARY)' }],
  ['state', where(F.state.eq('open'))],
  ['state', where(F.state.in(['open', 'unheard of']))],
  ['day', where(F.day.gte(day(19_990)))],
  ['day', only(max(F.day))],
  ['day', first(F.day.desc())],
  ['at', where(F.at.gte(day(19_990)))],
  ['at', where(F.at.gte(day(9_000)).and(F.at.lt(day(9_005))))],
  ['at', only(max(F.at)), BY_TIME('at')],
  ['at', first(F.at.desc()), BY_TIME('at')],
  [
    'at',
    (items) =>
      items
        .filter(F.at.lt(day(9_000)))
        .sort(F.at.desc())
        .drop(10)
        .take(10),
  ],
  ['closed', where(F.closed.isNil())],
  ['closed', first(F.closed), BY_TIME('closed')],
  ['closed', first(F.closed.desc()), BY_TIME('closed')],
  ['tags', where(F.tags.includes('t5')), { postgres: 'USING gin (tags)', sqlite: null }],
  ['ids', where(F.ids.contains(5)), { postgres: 'USING gin (ids)', sqlite: null }],
];

const DOCS = readFileSync(join(ROOT, 'docs/sql.md'), 'utf8');

describe.each(useEngines())('on $name', (engine) => {
  const dialect = engine.isPostgres ? 'postgres' : 'sqlite';
  const stored = { email: 'citext', state: 'enum', tags: 'jsonb', ids: 'array' };
  const items = engine
    .dialect((...statement) => engine.run(...statement))
    .table('items', COLUMNS, { key: 'id', stored });

  beforeAll(async () => {
    if (engine.isPostgres) {
      await defineTypes(engine);
      await engine.run('CREATE EXTENSION IF NOT EXISTS pg_trgm', []);
    }
    for (const statement of FILL[dialect].split(';')) await engine.run(statement, []);
  });

  const FULL_SCAN = /Seq Scan|SCAN items$/m;

  const served = QUERIES.filter(([, , needs]) => needs?.[dialect] !== null);
  test.each(served.map(([column, ask, needs], n) => [n, column, ask, needs?.[dialect]]))(
    'query %i uses the index of %s',
    async (_n, column, ask, special) => {
      if (special)
        expect(DOCS).toContain(
          special.replace(
            /\b(n|closed|ids|email|code)\b/,
            (name) =>
              ({ email: 'title', code: 'title', n: 'score', closed: 'at', ids: 'tags' })[name],
          ),
        );
      await engine.run(`CREATE INDEX under_test ON items ${special ?? `(${column})`}`, []);
      await engine.run('ANALYZE items', []);
      const plan = await engine
        .planOf(ask(items))
        .finally(() => engine.run('DROP INDEX under_test', []));
      expect(plan).toContain('under_test');
      expect(plan).not.toMatch(FULL_SCAN);
    },
  );
});
