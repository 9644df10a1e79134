// Ways in which people store the columns of `typedExpressions.ts`. Each must give memory's answers.
import { defineTypes } from './engines';

const withMicroseconds = ({ at, id }) =>
  at?.toISOString().replace('Z', `${(id * 377) % 1000}Z`) ?? null;

/** The same time, in one of the spellings that programs write. */
function spelt(row) {
  const { at, id } = row;
  if (!at || at.getUTCFullYear() % 9998 === 1) return withMicroseconds(row);
  const local = new Date(+at + 7_200_000).toISOString();
  const offset = ['+02:00', '+0200', '+02', '999+02:00'][id % 6];
  return offset ? local.replace('Z', offset) : withMicroseconds(row).replace('T', ' ').slice(0, -1);
}

const POSTGRES_TYPES = {
  small: 'smallint',
  price: 'numeric(10,2)',
  ratio: 'real',
  title: 'varchar(40) COLLATE case_blind',
  state: 'state',
  digits: 'citext',
  iso: 'text COLLATE "C"',
  at: 'timestamp',
  scores: 'float8[]',
  labels: 'json',
};

const PLAIN = { name: 'plain types' };

export const POSTGRES_SCHEMAS = [
  PLAIN,
  {
    name: 'numeric, real, an enum, citext, an array, a case-blind collation and microseconds',
    types: POSTGRES_TYPES,
    timeOf: withMicroseconds,
    async prepare(engine) {
      await defineTypes(engine);
      await engine.run(`SET DateStyle = 'SQL, DMY'`, []);
    },
  },
  {
    name: 'those types, given in stored',
    types: { ...POSTGRES_TYPES, title: 'citext', at: 'timestamptz' },
    stored: {
      price: 'numeric',
      ratio: 'real',
      extreme: 'float8',
      state: 'enum',
      title: 'citext',
      scores: 'array',
      labels: 'jsonb',
    },
    timeOf: withMicroseconds,
    prepare: (engine) => engine.run(`SET DateStyle = 'German'`, []),
  },
];

export const SQLITE_SCHEMAS = [
  PLAIN,
  {
    name: 'other affinities, and times in many spellings',
    types: {
      small: 'NUMERIC',
      large: '',
      price: 'DECIMAL(10,2)',
      ratio: '',
      title: '',
      state: 'STRING',
      iso: 'DATETIME',
      at: 'TEXT',
    },
    timeOf: spelt,
  },
];
