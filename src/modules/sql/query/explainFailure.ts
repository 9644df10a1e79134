import { type Assumptions, isBefore } from '../dialects/assumptions';
import type { Run } from './Statement';

/** As an engine words it when it meets SQL that it is too old for. */
const UNKNOWN_SQL =
  /syntax error|parser stack|no such function|unrecognized token|function .* does not exist|und-x-icu/;

async function versionOf(run: Run, query: string): Promise<string | undefined> {
  try {
    for await (const row of await run(query, [])) return (row as { version?: string }).version;
  } catch {
    // In a failed transaction, for one. The first error then says all that is known.
  }
  return undefined;
}

/** The driver's error as it is, unless the engine is too old or lacks a part. Then one that says so. */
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
