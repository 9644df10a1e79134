// Code that is kept for speed alone, beside the plain way. A layer that no longer wins here should go.
import { F } from 'anyfield';
import { parse } from 'anyfield/text';
import { tsImport } from 'tsx/esm/api';
import { flights, quakes } from '../data.mjs';

const source = (path) => tsImport(`../../src/${path}.ts`, import.meta.url);

const numbering = (name, path, make) => ({
  [name]: async (keys) => {
    const exports = path && (await source(path));
    return () => {
      const idOf = make(exports);
      let total = 0;
      for (let n = 0; n < keys.length; n++) total += idOf(keys[n], n);
      return total;
    };
  },
});

const TABLES = {
  ...numbering('IdTable', 'internal/keys/IdTable', ({ IdTable }) => {
    const table = new IdTable();
    return (key, n) => table.idOf(key, n);
  }),
  ...numbering('a Map', undefined, () => {
    const map = new Map();
    return (key, n) => map.get(key) ?? (map.set(key, n), n);
  }),
};

const indexing = (name) =>
  numbering(name, `internal/keys/${name}`, (exports) => {
    const index = new exports[name]();
    return (key) => index.idOf(key, true);
  });
const INDEXES = { ...indexing('CachedKeyIndex'), ...indexing('KeyIndex') };

const versus = (name, input, contenders) => {
  const [ours, plain] = Object.keys(contenders);
  return { name, input, contenders, comparisons: [{ ours, against: [plain], atMost: 0.9 }] };
};

/** @type {import('../cases.mjs').Case[]} */
export default [
  versus(
    '1,000,000 different numbers',
    () => flights(1e6).map((row, n) => n * 601 + row.time),
    TABLES,
  ),
  versus('strings that repeat', () => quakes(1e5).map(F.properties.place), INDEXES),
  versus('small numbers that repeat', () => flights(1e5).map(F.distance), INDEXES),
  // A parsed expression always has the shared shell.
  versus('filter, called directly', () => flights(1e5), {
    'its own shell': (rows) => () => rows.filter(F.delay.gt(300)),
    'the shared shell'(rows) {
      const [test, ...others] = ['delay.gt(300)', 'time.lt(1)', 'distance.eq(5)'].map((text) =>
        parse(`F.${text}`),
      );
      for (const other of others) rows.filter(other);
      return () => rows.filter(test);
    },
  }),
];
