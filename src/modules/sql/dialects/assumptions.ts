// All that we assume of each engine, and how it is checked. What is not here is not assumed: the
// session's time zone and DateStyle, a column's collation, affinity or numeric type. The table in
// docs/sql.md says the same for users.
import { singleQuoted } from '../fragment/literals';
import { raw, type Sql } from '../fragment/Sql';

/** A database setting that could silently give a wrong answer. */
export type Setting = 'textEncoding' | 'floatDigits';

/** A feature that old versions lack. Their own error does not say which version is needed. */
export interface Feature {
  /** Finds it in a statement. */
  readonly pattern: RegExp;
  /** The first version that has it. */
  readonly since: string;
  readonly what: string;
}

export interface Requirement {
  /** SQL that is true if the setting is as we need it. */
  readonly test: string;
  readonly hint: string;
}

export interface Assumptions {
  readonly engine: string;
  readonly lowestVersion: string;
  readonly settings: Readonly<Partial<Record<Setting, Requirement>>>;
  /** For statements that rely on a setting: a test that is true, or else raises an error that says how to fix it. */
  check(requirement: Requirement): Sql;
  /** Gives one row, whose column `version` starts with the version's numbers. */
  readonly versionQuery: string;
  /** The features that were added after the oldest supported version, newest first. */
  readonly features: readonly Feature[];
  /** Hints for errors that are caused by how the engine was compiled. */
  readonly builds: readonly (readonly [error: RegExp, hint: string])[];
}

export const POSTGRES_ASSUMPTIONS: Assumptions = {
  engine: 'PostgreSQL',
  lowestVersion: '12',
  settings: {
    textEncoding: {
      test: `length('€') = 1 AND octet_length('€') = 3`,
      hint: 'anyfield needs the encoding UTF8',
    },
    floatDigits: {
      test: `(0.1::float8 + 0.2)::text <> '0.3'`,
      hint: 'anyfield needs SET extra_float_digits = 3',
    },
  },
  // The test has only constants, so the planner evaluates it once and drops it.
  check: ({ test, hint }) =>
    raw(`CASE WHEN ${test} THEN TRUE ELSE ${singleQuoted(hint)}::text::boolean END`),
  versionQuery: `SELECT current_setting('server_version') AS version`,
  features: [],
  builds: [[/und-x-icu/, 'A change of case needs a PostgreSQL that is built with ICU.']],
};

export const SQLITE_ASSUMPTIONS: Assumptions = {
  engine: 'SQLite',
  lowestVersion: '3.39',
  settings: {
    // Text is compared by its bytes, which in UTF-16 is not the order of its characters.
    textEncoding: { test: `hex('é') = 'C3A9'`, hint: 'anyfield needs the encoding UTF-8' },
  },
  check: ({ test, hint }) =>
    raw(`CASE WHEN ${test} THEN 1 ELSE json_extract('{}', ${singleQuoted(hint)}) END`),
  versionQuery: 'SELECT sqlite_version() AS version',
  features: [
    { pattern: /json_group_array\(.* ORDER BY /s, since: '3.44', what: 'list() in order' },
  ],
  builds: [
    [
      /no such function: (ceiling|mod|pow)\b/,
      'This needs an SQLite that is built with its math functions, as most are since 3.35.',
    ],
    [/parser stack overflow/, 'A query that nests this deep needs 3.46 or later.'],
  ],
};

const numbersOf = (version: string): number[] => version.split('.').map((part) => parseInt(part));

export function isBefore(version: string, since: string): boolean {
  const numbers = numbersOf(version);
  return (
    (numbersOf(since)
      .map((part, i) => (numbers[i] ?? 0) - part)
      .find(Boolean) ?? 0) < 0
  );
}
