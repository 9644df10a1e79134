// Random related tables, with their rows both in a database and nested in memory.
import { Sequence } from 'anyfield/sequence';

/** Choices that follow from a seed. */
export function chooser(seed) {
  let state = seed;
  function below(count) {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) % count;
  }
  const pick = (...choices) => choices[below(choices.length)];
  return { below, pick, any: (...makers) => pick(...makers.filter(Boolean))() };
}

export const WORDS = ['a', 'A', 'b', 'é', '', '10', '9'];
export const TIMES = [0, 1, 1709251200000].map((time) => new Date(time));
const UUIDS = [...'09af3c71'].map((digit) => `${digit}0000000-0000-4000-8000-000000000000`);

/** For each column of a key: its type, and the values that it may have. */
const KEYS = [
  [['int', [1, 2, 3, 4, 5, 6, 7, 8]]],
  [['text', WORDS]],
  [['uuid', UUIDS]],
  [
    ['int', [1, 2, 3]],
    ['text', ['a', 'A', 'b']],
  ],
  [
    ['date', ['2024-02-29', '2024-03-01']],
    ['bigint', [1n, 2n ** 53n, 2n ** 53n + 1n]],
  ],
];

const COLUMNS = { n: 'int?', price: 'number?', title: 'text?', at: 'timestamp?', tags: ['text'] };

function randomTable(name, { below, pick }) {
  const parts = pick(...KEYS);
  const key = parts.map((_, i) => `key${i}`);
  const keys = parts.reduce(
    (rows, [, values], i) =>
      rows.flatMap((row) => values.map((value) => ({ ...row, [key[i]]: value }))),
    [{}],
  );
  // Some keys are left out, so that rows which point to them are orphans.
  const rows = keys
    .filter(() => below(5))
    .map((row) => ({
      ...row,
      n: pick(null, 0, 1, 2, 2, -3),
      price: pick(null, 0.25, 1.5, 1.5, -2, 10),
      title: pick(null, ...WORDS),
      at: pick(null, ...TIMES),
      tags: pick(null, [], ['a'], ['b', null, 'a']),
    }));
  const columns = {
    ...Object.fromEntries(key.map((column, i) => [column, parts[i][0]])),
    ...COLUMNS,
  };
  return { name, parts, key, columns, rows, relations: {}, ones: {}, manys: {} };
}

function relate(child, parent, label, { pick }) {
  const on = parent.parts.map(([type, values], i) => {
    const column = `${label}${i}`;
    const isNullable = pick(true, false);
    child.columns[column] = isNullable ? `${type}?` : type;
    for (const row of child.rows)
      row[column] = pick(...values.slice(0, 4), isNullable ? null : values.at(-1));
    return [column, parent.key[i]];
  });
  child.relations[`one_${label}`] = { one: parent.name, on: Object.fromEntries(on) };
  parent.relations[`many_${label}`] = {
    many: child.name,
    on: Object.fromEntries(on.map((pair) => pair.toReversed())),
  };
  child.ones[`one_${label}`] = parent;
  parent.manys[`many_${label}`] = child;
}

/** Puts the relations into copies of the rows, by plain comparison. */
function nest(tables) {
  for (const table of tables) {
    const byKey = table.key.map((column) => (row) => row[column]);
    table.nested = Sequence(table.rows.map((row) => ({ ...row })))
      .sort(...byKey)
      .collect();
  }
  for (const { nested, relations, ones, manys } of tables) {
    for (const [name, { one, on }] of Object.entries(relations)) {
      for (const row of nested) {
        const found = (ones[name] ?? manys[name]).nested.filter((other) =>
          Object.entries(on).every(([own, its]) => row[own] !== null && row[own] === other[its]),
        );
        row[name] = one ? found[0] : found;
      }
    }
  }
}

let schemas = 0;

/** Makes the tables in a database. Each has `query`, and `nested` for its rows in memory. */
export async function loadRandomTables(engine, seed) {
  const choices = chooser(seed);
  const prefix = `schema${++schemas}`;
  const tables = ['a', 'b', 'c'].slice(choices.below(3)).map((name) => randomTable(name, choices));
  // Each table has both kinds of relation. One table alone refers to itself.
  tables.forEach((table, i) => relate(table, tables[(i + 1) % tables.length], table.name, choices));
  for (const label of ['x', 'y'])
    relate(choices.pick(...tables), choices.pick(...tables), label, choices);
  nest(tables);

  const declarations = {};
  for (const { name, columns, rows, key, relations } of tables) {
    const names = Object.fromEntries(
      Object.keys(columns).map((column) => [column, `${column} "db"`]),
    );
    const renamed = (row) =>
      Object.fromEntries(Object.entries(row).map(([column, value]) => [names[column], value]));
    await engine.load(renamed(columns), rows.map(renamed).toReversed(), { name: prefix + name });
    declarations[name] = { name: prefix + name, columns, names, key, relations };
  }
  const queries = engine.dialect(engine.run).tables(declarations);
  return tables.map((table) => Object.assign(table, { query: queries[table.name] }));
}

/** A value from memory as a query gives it, where a row holds its columns alone. */
export function fetched(value) {
  if (Array.isArray(value)) return value.map(fetched);
  if (value === null || typeof value !== 'object' || value instanceof Date) return value;
  const isRelation = ([key, part]) =>
    key.startsWith('one_') || (key.startsWith('many_') && Array.isArray(part));
  return Object.fromEntries(
    Object.entries(value)
      .filter((entry) => !isRelation(entry))
      .map(([key, part]) => [key, fetched(part)]),
  );
}
