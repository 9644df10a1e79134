import { configure } from 'anyfield';
import { ParseError, parseFilter } from 'anyfield/filter';
import { attachCompletion } from './completion.js';
import { element, find } from './dom.js';
import { COLUMNS, MAX_LENGTH, SHAPE } from './shape.js';

// The page's policy forbids generated code, and would report an attempt.
configure({ codegen: false });

interface Answer {
  error?: string;
  count?: number;
  rows?: Record<string, string | number | null>[];
  next?: string;
}

const input = find<HTMLInputElement>('#where');
const options = find('#options');
const underlay = find('#underlay');
const problem = find('#problem');
const body = find('tbody');
const more = find('#more');
const address = new URLSearchParams(location.search);

let sort = address.get('sort') ?? '-rating';
/** The last search that was sent. An answer to any other comes too late. */
let latest: string | undefined;
/** The cursor for the rows that follow those that are shown. */
let next: string | undefined;
let serverProblem = '';

function mistakeIn(text: string): ParseError | undefined {
  try {
    parseFilter(text, SHAPE, { maxLength: MAX_LENGTH });
    return undefined;
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

function showMistake(mistake: ParseError | undefined): void {
  const text = input.value;
  const { position = 0, end = 0 } = mistake ?? {};
  // Where something is missing, a space is underlined in its place.
  const marked = mistake
    ? [text.slice(0, position), element('mark', text.slice(position, end) || ' '), text.slice(end)]
    : [];
  underlay.replaceChildren(...marked);
  underlay.scrollLeft = input.scrollLeft;
  input.ariaInvalid = String(mistake !== undefined);
  problem.textContent = mistake?.message.replace(/^At position \d+: /, '') ?? serverProblem;
}

const headers = COLUMNS.map((name) => {
  const button = element('button', name);
  button.addEventListener('click', () => {
    sort = sort === name ? `-${name}` : name;
    update();
  });
  return { name, cell: element('th', button) };
});

function showAnswer(answer: Answer): void {
  const { error = '', count = 0, rows = [] } = answer;
  serverProblem = error;
  update();
  body.append(
    ...rows.map((row) =>
      element('tr', ...headers.map(({ name }) => element('td', String(row[name] ?? '')))),
    ),
  );
  next = answer.next;
  more.hidden = next === undefined;
  const shown = next ? `, of which these are the first ${body.children.length}` : '';
  find('#count').textContent = `${count} ${count === 1 ? 'film' : 'films'}${shown}`;
  for (const { name, cell } of headers)
    cell.ariaSort = sort === name ? 'ascending' : sort === `-${name}` ? 'descending' : null;
}

const ask = (query: string): Promise<Answer> =>
  fetch(`/movies?${query}`)
    .then((response) => response.json())
    .catch(() => ({ error: 'The server does not answer. Reload the page to try again.' }));

async function search(query: string): Promise<void> {
  latest = query;
  next = undefined;
  history.replaceState(null, '', `?${query}`);
  find<HTMLAnchorElement>('#download').href = `/movies.csv?${query}`;
  const answer = await ask(query);
  if (query !== latest) return;
  body.replaceChildren();
  showAnswer(answer);
}

async function showMore(): Promise<void> {
  const [query, after] = [latest, next];
  if (!after) return;
  const answer = await ask(`${query}&after=${after}`);
  // After a second click, or another search, these rows no longer follow those that are shown.
  if (query === latest && after === next) showAnswer(answer);
}

function update(): void {
  const mistake = mistakeIn(input.value);
  // While there are completions, the text is unfinished and not yet wrong.
  showMistake(options.hidden ? mistake : undefined);
  const query = String(new URLSearchParams({ where: input.value, sort }));
  if (!mistake && query !== latest) void search(query);
}

find('thead tr').append(...headers.map(({ cell }) => cell));
more.addEventListener('click', () => void showMore());
find('form').addEventListener('submit', (event) => event.preventDefault());
input.addEventListener('scroll', () => (underlay.scrollLeft = input.scrollLeft));
input.value = address.get('where') ?? '';
attachCompletion(input, options, update);
update();
