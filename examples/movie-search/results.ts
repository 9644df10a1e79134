// Fetches the films of a search, and shows them, or that they are loading, or why they did not come.
import { element, find } from './dom.js';
import { COLUMNS } from './shape.js';

interface Answer {
  count: number;
  rows: Record<string, string | number | null>[];
  next?: string;
}

interface Failure {
  error: string;
  /** False if the search itself is at fault, so that it would fail again. */
  canRetry: boolean;
}

const TIMEOUT = 10_000;

const body = find('tbody');
const more = find('#more');
const status = find('#count');

/** The last request that was sent. An answer to any other comes too late. */
let latest: { query: string; after: string | undefined } | undefined;
/** The cursor for the rows that follow those that are shown. */
let next: string | undefined;

async function ask(query: string): Promise<Answer | Failure> {
  try {
    const response = await fetch(`/movies?${query}`, { signal: AbortSignal.timeout(TIMEOUT) });
    const answer = await response.json();
    return response.ok ? answer : { error: answer.error, canRetry: response.status >= 500 };
  } catch {
    return { error: 'The server does not answer.', canRetry: true };
  }
}

function rowOf(film: Answer['rows'][number]): HTMLElement {
  const cells = COLUMNS.map((name) => element('td', String(film[name] ?? '')));
  return element('tr', ...cells);
}

function showAnswer({ count, rows, next: cursor }: Answer): void {
  body.append(...rows.map(rowOf));
  next = cursor;
  const shown = next ? `, of which these are the first ${body.children.length}` : '';
  status.textContent = `${count} ${count === 1 ? 'film' : 'films'}${shown}`;
}

function showFailure({ error, canRetry }: Failure): void {
  status.textContent = '';
  find('#failure span').textContent = error;
  find('#retry').hidden = !canRetry;
  find('#failure').hidden = false;
  find('#failure').scrollIntoView({ block: 'nearest' });
}

/** With `after`, the rows are added to those that are shown. */
export async function load(query: string, after?: string): Promise<void> {
  const request = (latest = { query, after });
  next = undefined;
  status.textContent = 'Loading…';
  body.ariaBusy = 'true';
  find('#failure').hidden = true;

  const answer = await ask(after ? `${query}&after=${after}` : query);
  if (request !== latest) return;
  body.ariaBusy = 'false';
  if (!after) body.replaceChildren();
  if ('error' in answer) showFailure(answer);
  else showAnswer(answer);
  more.hidden = next === undefined;
}

more.addEventListener('click', () => next && void load(latest!.query, next));
find('#retry').addEventListener('click', () => void load(latest!.query, latest!.after));
