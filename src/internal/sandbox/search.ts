import { SHORT_TEXT } from './sizes';

/** For each prefix of a pattern, the length of the longest shorter prefix that is also its suffix. */
function overlapsOf(pattern: string): Int32Array {
  const overlaps = new Int32Array(pattern.length);
  for (let i = 1, matched = 0; i < pattern.length; i++) {
    while (matched && pattern[i] !== pattern[matched]) matched = overlaps[matched - 1]!;
    if (pattern[i] === pattern[matched]) matched++;
    overlaps[i] = matched;
  }
  return overlaps;
}

/**
 * `text.indexOf(pattern, from)` in linear time, by the method of Knuth, Morris and Pratt. An engine's
 * own search can take the product of the two lengths, when a long pattern almost matches everywhere.
 */
export function indexOfText(text: string, pattern: string, from?: number): number {
  if (pattern.length <= SHORT_TEXT) return text.indexOf(pattern, from);
  const overlaps = overlapsOf(pattern);
  // Searching for the empty string clamps `from` to a position within the text.
  for (let i = text.indexOf('', from), matched = 0; i < text.length; i++) {
    while (matched && text[i] !== pattern[matched]) matched = overlaps[matched - 1]!;
    if (text[i] === pattern[matched] && ++matched === pattern.length) return i + 1 - matched;
  }
  return -1;
}
