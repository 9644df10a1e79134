import { readFileSync } from 'node:fs';
import { postgres, sqlite } from 'anyfield/sql';

export const { importNatively } = globalThis;

/** The coordinator's, and then the shards'. */
export const SERVER_URLS = process.env.POSTGRES_URLS?.split(' ');

export async function connect(url) {
  const { Client } = await importNatively('pg');
  const client = new Client(url);
  await client.connect();
  return client;
}

async function openServer() {
  const client = await connect(SERVER_URLS[0]);
  await client.query('DROP SCHEMA public CASCADE; CREATE SCHEMA public');
  return {
    client,
    run: async (text, values) => (await client.query(text, values)).rows,
    close: () => client.end(),
  };
}

async function openPGlite() {
  const { PGlite } = await importNatively('@electric-sql/pglite');
  const { citext } = await importNatively('@electric-sql/pglite/contrib/citext');
  const { pg_trgm } = await importNatively('@electric-sql/pglite/contrib/pg_trgm');
  const client = await PGlite.create({ extensions: { citext, pg_trgm } });
  await client.exec(`SET timezone = 'America/St_Johns'`);
  return {
    client,
    run: async (text, values) => (await client.query(text, values)).rows,
    close: () => client.close(),
  };
}

async function openSqlite(name = 'sql.js') {
  // An old sql.js would try to fetch its WebAssembly from a path.
  const wasmBinary = readFileSync(require.resolve(`${name}/dist/sql-wasm.wasm`));
  const { Database } = await (await importNatively(name)).default({ wasmBinary });
  const client = new Database();
  function* rows(text, values) {
    const statement = client.prepare(text, values);
    try {
      while (statement.step()) yield statement.getAsObject();
    } finally {
      statement.free();
    }
  }
  return {
    client,
    rows,
    run: (text, values) => [...rows(text, values)],
    close: () => client.close(),
  };
}

const quote = (name) => `"${name.replaceAll('"', '""')}"`;

const STORED_AS = {
  postgres: {
    text: 'text COLLATE "und-x-icu"',
    int: 'bigint',
    number: 'float8',
    timestamp: 'timestamptz',
    json: 'jsonb',
  },
  sqlite: {
    text: 'TEXT COLLATE NOCASE',
    int: 'INTEGER',
    number: 'REAL',
    timestamp: 'DATETIME',
    json: 'TEXT',
  },
};

function cellOf(value, isPostgres) {
  if (value instanceof Date) return value.toISOString();
  if (typeof value === 'boolean') return Number(value);
  if (typeof value === 'bigint' || (isPostgres && typeof value === 'number')) return String(value);
  return value && typeof value === 'object' ? JSON.stringify(value) : value;
}

const arrayOf = (items) => items && `{${JSON.stringify(items).slice(1, -1)}}`;

/** Types and a collation that people's schemas have. */
export async function defineTypes({ run }) {
  for (const statement of [
    'CREATE EXTENSION IF NOT EXISTS citext',
    `CREATE COLLATION case_blind (provider = icu, locale = '@colStrength=secondary', deterministic = false)`,
    `CREATE TYPE state AS ENUM ('open', 'closed', 'Open', '')`,
  ])
    await run(statement, []);
}

let tables = 0;

function engine(name, open, dialect) {
  const isPostgres = dialect === postgres;
  const storedAs = STORED_AS[isPostgres ? 'postgres' : 'sqlite'];
  const self = {
    name,
    isPostgres,
    dialect,
    async planOf(query) {
      const { text, values } = query.toSQL();
      const rows = await self.run(`EXPLAIN ${isPostgres ? '' : 'QUERY PLAN'} ${text}`, values);
      return rows.map((row) => row['QUERY PLAN'] ?? row.detail).join('\n');
    },
    /** Makes a table and declares it. `types` overrides how columns are stored. */
    async load(columns, rows, { types = {}, name = `t${++tables}`, ...options } = {}) {
      const names = Object.keys(columns);
      const typeOf = (declared) => {
        if (typeof declared === 'string' && declared !== 'any') return declared.replace('?', '');
        return declared[0] === 'enum' || declared[0] === 'enum?' ? 'text' : 'json';
      };
      const definitions = names.map(
        (key) =>
          `${quote(key)} ${new Map(Object.entries(types)).get(key) ?? storedAs[typeOf(columns[key])] ?? typeOf(columns[key])}`,
      );
      await self.run(`CREATE TABLE ${quote(name)} (${definitions})`, []);
      // Through text, so that no driver takes JSON for a value to encode.
      const isArray = (key) => /\[]$/.test(new Map(Object.entries(types)).get(key));
      const isJson = (key) => typeOf(columns[key]) === 'json' && !isArray(key);
      const places = names.map((key, i) =>
        isPostgres
          ? `$${i + 1}${isJson(key) ? '::text::json' : isArray(key) ? `::text::${types[key]}` : ''}`
          : '?',
      );
      for (const row of rows) {
        await self.run(
          `INSERT INTO ${quote(name)} VALUES (${places})`,
          names.map((key) => (isArray(key) ? arrayOf(row[key]) : cellOf(row[key], isPostgres))),
        );
      }
      return dialect(self.run).table(name, columns, options);
    },
  };
  beforeAll(async () => void Object.assign(self, await open()));
  afterAll(() => self.close?.());
  return self;
}

export const usePostgres = () =>
  SERVER_URLS ? engine('PostgreSQL', openServer, postgres) : engine('PGlite', openPGlite, postgres);
/** Version 3.39, which is the lowest that we support. It was built without the math functions. */
export const useOldSqlite = () => engine('SQLite 3.39', () => openSqlite('sql.js-old'), sqlite);
export const useSqlite = () => engine('SQLite', openSqlite, sqlite);

/** Opened once for the file that calls this. */
export const useEngines = () => [usePostgres(), useSqlite()];
