import { isObject } from '../../../core/values/kinds';

/** Removes invisible characters from a header. */
export const tidy = (cell: unknown): string =>
  (isObject(cell) && !(cell instanceof Date) ? '' : String(cell ?? ''))
    .replace(/[\uFEFF\u200B]/g, '')
    .trim();

/** Case, Unicode form and spacing do not tell headers apart. */
const fold = (text: string): string =>
  tidy(text).normalize('NFKC').replace(/\s+/g, ' ').toUpperCase().toLowerCase();

/** A separator between two words. It is significant between two digits, and so is a leading `_`. */
const WORD_BREAK = /(?<=[\p{L}\p{M}])[ _-]+(?=[\p{L}\p{N}])|(?<=\p{N})[ _-]+(?=\p{L})/gu;

/** `Created At`, `created_at`, `created-at` and `createdAt` are all `createdat`. */
const squash = (text: string): string => fold(text).replace(WORD_BREAK, '');

function positionsBy(
  normalize: (text: string) => string,
  texts: readonly string[],
): (text: string) => number[] {
  const positions = new Map<string, number[]>();
  texts.forEach((text, position) => {
    const normalized = normalize(text);
    if (!positions.get(normalized)?.push(position)) positions.set(normalized, [position]);
  });
  return (text) => positions.get(normalize(text)) ?? [];
}

/** For each name, the positions of the headers that match it most closely. */
export function matchHeaders(
  names: readonly string[],
  headers: readonly string[],
): Map<string, number[]> {
  const headersLike = positionsBy(fold, headers);
  const namesLike = positionsBy(fold, names);
  const headersLooselyLike = positionsBy(squash, headers);

  function positionsOf(name: string): number[] {
    const close = headersLike(name);
    // A header that matches another name more closely belongs to that name.
    if (close.length === 0)
      return headersLooselyLike(name).filter(
        (position) => namesLike(headers[position]!).length === 0,
      );
    // If the model has both `t` and `T`, the header has to match in case too.
    const hasTwin = close.length > 1 && namesLike(name).length > 1;
    return hasTwin ? close.filter((position) => headers[position] === name) : close;
  }
  return new Map(names.map((name) => [name, positionsOf(name)]));
}
