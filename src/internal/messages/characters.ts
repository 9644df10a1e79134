/** Segmenting takes quadratic time in some engines, so long text is split into pieces. */
export const PIECE_LENGTH = 256;

let segmenter: Intl.Segmenter | undefined;

/** The grapheme clusters of a text: `👋🏽` is one. */
export function* charactersOf(text: string): Generator<string> {
  for (let start = 0, length = PIECE_LENGTH; start < text.length;) {
    const end = start + length + (/[\ud800-\udbff]/.test(text.charAt(start + length - 1)) ? 1 : 0);
    const segments = [...(segmenter ??= new Intl.Segmenter()).segment(text.slice(start, end))];
    // The last one may go on past the end of the piece, so it starts the next.
    if (end < text.length) segments.pop();
    length = segments.length ? PIECE_LENGTH : length * 2;
    for (const { segment } of segments) {
      start += segment.length;
      yield segment;
    }
  }
}

/** A text's length as JSON Schema and SQL count it. */
export function codePointCount(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i += text.codePointAt(i)! > 0xffff ? 2 : 1) count++;
  return count;
}

/** As many whole characters as fit in `limit` code points. */
export function cutToLength(text: string, limit: number): string {
  if (text.length <= limit) return text;
  let kept = '';
  for (const character of charactersOf(text)) {
    if ((limit -= codePointCount(character)) < 0) break;
    kept += character;
  }
  return kept;
}
