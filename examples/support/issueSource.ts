import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import type { components } from '@octokit/openapi-types';
import { readJSON } from 'anyfield/read';
import { AsyncSequence } from 'anyfield/sequence';
import LinkHeader from 'http-link-header';

export type Issue = components['schemas']['issue'];

const TIMEOUT_MS = 30_000;

/** The distinct issues in GitHub's recorded webhook payloads. */
function recordedIssues(): Issue[] {
  const events: { examples: { issue?: Issue }[] }[] = createRequire(import.meta.url)(
    '@octokit/webhooks-examples',
  );
  const issues = events.flatMap((event) => event.examples).flatMap(({ issue }) => issue ?? []);
  return [...new Map(issues.map((issue) => [issue.id, issue])).values()];
}

async function collectIssues(rows: AsyncIterable<Issue>, source: string): Promise<Issue[]> {
  const issues = await AsyncSequence(rows).collect();
  const other = issues.find((issue) => issue?.id === undefined);
  if (other === undefined) return issues;
  throw new Error(`${source} is not a list of issues: ${excerpt(JSON.stringify(other))}`);
}

/** The server's words, with nothing in them that could drive the terminal. */
const excerpt = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, ' ').slice(0, 200);

/** Follows `Link: <…>; rel="next"` from page to page, as they are asked for. */
async function* fetchPages(firstPage: string): AsyncGenerator<Issue[]> {
  const visited = new Set<string>();
  for (let url: string | undefined = firstPage; url;) {
    if (visited.has(url)) throw new Error(`The pages lead back to ${url}.`);
    visited.add(url);
    const response: Response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (!response.ok)
      throw new Error(`${url} answered ${response.status}: ${excerpt(await response.text())}`);
    yield await collectIssues(readJSON(response), url);
    const [next] = LinkHeader.parse(response.headers.get('link') ?? '').rel('next');
    url = next && new URL(next.uri, response.url).href;
  }
}

/** A failure is reported and ends the pages, so that those which arrived can still be shown. */
export async function* readPages(source: string | undefined): AsyncGenerator<Issue[]> {
  try {
    if (source === undefined) yield recordedIssues();
    else if (/^https?:/i.test(source)) yield* fetchPages(source);
    else yield await collectIssues(readJSON(createReadStream(source)), source);
  } catch (error) {
    const { message, cause } = error as Error;
    console.error(cause instanceof Error ? `${message}: ${cause.message}` : message);
    process.exitCode = 1;
  }
}
