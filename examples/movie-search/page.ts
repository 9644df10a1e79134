import { configure } from 'anyfield';
import { finishSearch, readAddress, writeAddress } from './address.js';
import { attachCompletion } from './completion.js';
import { element, find } from './dom.js';
import { mistakeIn, showMistake } from './mistakes.js';
import { load } from './results.js';
import { COLUMNS } from './shape.js';

// The page's policy forbids generated code, and would report an attempt.
configure({ codegen: false });

const input = find<HTMLInputElement>('#where');
const options = find('#options');

let sort = '';
/** The search whose rows are shown, or are loading. */
let current: string | undefined;

const headers = COLUMNS.map((name) => {
  const button = element('button', name);
  button.addEventListener('click', () => {
    sort = sort === name ? `-${name}` : name;
    searchFor(input.value);
  });
  return { name, cell: element('th', button) };
});

function update(): void {
  const mistake = mistakeIn(input.value);
  // While there are completions, the text is unfinished and not yet wrong.
  showMistake(options.hidden ? mistake : undefined, searchFor);
  const query = String(new URLSearchParams({ where: input.value, sort }));
  if (mistake || query === current) return;

  current = query;
  writeAddress(query);
  find<HTMLAnchorElement>('#download').href = `/movies.csv?${query}`;
  for (const { name, cell } of headers)
    cell.ariaSort = sort === name ? 'ascending' : sort === `-${name}` ? 'descending' : null;
  void load(query);
}

/** A search that is complete at once, and gets its own entry in the history. */
function searchFor(text: string): void {
  input.value = text;
  finishSearch();
  update();
  finishSearch();
}

function searchFromAddress(): void {
  const address = readAddress();
  sort = address.sort;
  options.hidden = true;
  searchFor(address.where);
}

find('thead tr').append(...headers.map(({ cell }) => cell));
find('form').addEventListener('submit', (event) => {
  event.preventDefault();
  finishSearch();
});
addEventListener('popstate', searchFromAddress);
attachCompletion(input, options, update);
searchFromAddress();
