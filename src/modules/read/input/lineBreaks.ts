export function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** `before` is the text that came just before, which may end in the first half of a CRLF. */
export function countLineBreaks(text: string, before = ''): number {
  let count = countOf('\n', text) - (before.endsWith('\r') && text.startsWith('\n') ? 1 : 0);
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1))
    if (text[at + 1] !== '\n') count++;
  return count;
}
