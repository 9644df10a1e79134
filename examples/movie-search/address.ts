// Keeps the search in the address, with one entry in the history for each search.

/** A search that is typed goes through many texts. It is finished by a pause this long, or by Enter. */
const PAUSE = 1_500;

/** Until when the current entry is a draft, which the next text replaces. */
let draftUntil = 0;

export function readAddress(): { where: string; sort: string } {
  const query = new URLSearchParams(location.search);
  return { where: query.get('where') ?? '', sort: query.get('sort') ?? '-rating' };
}

export function writeAddress(query: string): void {
  if (query === String(new URLSearchParams(readAddress()))) return;
  history[Date.now() < draftUntil ? 'replaceState' : 'pushState'](null, '', `?${query}`);
  draftUntil = Date.now() + PAUSE;
}

export function finishSearch(): void {
  draftUntil = 0;
}
