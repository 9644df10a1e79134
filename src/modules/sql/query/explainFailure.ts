import { type Assumptions, isBefore } from '../dialects/assumptions';
import type { Run } from './Statement';

/** Matches an engine's error for SQL that it is too old to understand. */
const UNKNOWN_SQL =
  /syntax error|parser stack|no such function|unrecognized token|function .* does not exist|und-x-icu/;

async function versionOf(run: Run, query: string): Promise<string | undefined> {
  try {
    for await (const row of await run(query, [])) return (row as { version?: string }).version;
  } catch {
    // This can fail too, for example in a failed transaction. The original error is then all that
    // we know.
  }
  return undefined;
}

/**
 * Returns the driver's error unchanged, unless the engine is too old or lacks a feature. Then it
 * returns an error that says so.
 */
export async function explainFailure(
  error: unknown,
  statement: string,
  run: Run,
  { engine, versionQuery, lowestVersion, features, builds }: Assumptions,
): Promise<unknown> {
  const message = String((error as Error | undefined)?.message);
  if (!UNKNOWN_SQL.test(message)) return error;
  const version = await versionOf(run, versionQuery);
  const lacking =
    version &&
    [...features, { pattern: /^/, since: lowestVersion, what: 'anyfield' }].find(
      ({ pattern, since }) => isBefore(version, since) && pattern.test(statement),
    );
  const hint = lacking
    ? `This is ${engine} ${version}, and ${lacking.what} needs ${lacking.since} or later.`
    : builds.find(([pattern]) => pattern.test(message))?.[1];
  return hint ? new Error(`${hint} ${engine} said: ${message}`, { cause: error }) : error;
}
