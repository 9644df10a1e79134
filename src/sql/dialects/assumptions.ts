// All that we assume of each engine, and how it is checked. What is not here is not assumed: the
// session's time zone and DateStyle, a column's collation, affinity or numeric type. The table in
// docs/sql.md says the same for users.
import { raw, sql, type Sql } from '../source/Sql';
import { singleQuoted } from './literals';

/** A setting that could give a wrong answer without a word. */
export type Setting = 'textEncoding' | 'floatDigits';

/** A feature whose absence is an error of the engine's own, which does not say what is needed. */
export interface Feature {
  /** Finds it in a statement. */
  readonly pattern: RegExp;
  /** The first version that has it. */
  readonly since: string;
  readonly what: string;
}

export interface Assumptions {
  readonly engine: string;
  /** For the statements that rely on a setting: a test that is true, or else raises an error that names it. */
  readonly checks: Readonly<Partial<Record<Setting, Sql>>>;
  /** Gives one row, whose column `version` starts with the version's numbers. */
  readonly versionQuery: string;
  /** The latest first. */
  readonly features: readonly Feature[];
  /** More words for other errors that come of how the engine was built. */
  readonly builds: readonly (readonly [error: RegExp, remedy: string])[];
}

const ANY_STATEMENT = /^/;

/** The test is of constants, so the planner works it out once and drops it. */
const postgresCheck = (test: string, message: string): Sql =>
  sql`CASE WHEN ${raw(test)} THEN TRUE ELSE ${raw(singleQuoted(message))}::text::boolean END`;

export const POSTGRES_ASSUMPTIONS: Assumptions = {
  engine: 'PostgreSQL',
  checks: {
    textEncoding: /* @__PURE__ */ postgresCheck(
      `length('€') = 1 AND octet_length('€') = 3`,
      'anyfield needs the encoding UTF8',
    ),
    floatDigits: /* @__PURE__ */ postgresCheck(
      `(0.1::float8 + 0.2)::text <> '0.3'`,
      'anyfield needs SET extra_float_digits = 3',
    ),
  },
  versionQuery: `SELECT current_setting('server_version') AS version`,
  features: [{ pattern: ANY_STATEMENT, since: '12', what: 'anyfield' }],
  builds: [[/und-x-icu/, 'A change of case needs a PostgreSQL that is built with ICU.']],
};

export const SQLITE_ASSUMPTIONS: Assumptions = {
  engine: 'SQLite',
  checks: {
    // Text is compared by its bytes, which in UTF-16 is not the order of its characters.
    textEncoding: /* @__PURE__ */ raw(
      `CASE WHEN hex('é') = 'C3A9' THEN 1 ELSE json_extract('{}', 'anyfield needs the encoding UTF-8') END`,
    ),
  },
  versionQuery: 'SELECT sqlite_version() AS version',
  features: [
    { pattern: /json_group_array\(.* ORDER BY /s, since: '3.44', what: 'list() in order' },
    { pattern: ANY_STATEMENT, since: '3.39', what: 'anyfield' },
  ],
  builds: [
    [
      /no such function: (ceiling|mod|pow)\b/,
      'This needs an SQLite that is built with its math functions, as most are since 3.35.',
    ],
    [/parser stack overflow/, 'A query that nests this deep needs 3.46 or later.'],
  ],
};
