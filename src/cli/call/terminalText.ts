/** Control characters other than tabs and line breaks, and the bidirectional marks that would reorder a line. */
const UNSAFE = /[^\t\n\r\P{Cc}]|\r(?!\n)|[\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Escapes whatever a terminal would interpret. It uses JSON's escapes, so JSON output stays valid. */
export const inertLines = (text: string): string => text.replace(UNSAFE, escaped);

export const inertLine = (text: string): string => inertLines(text).replace(/[\r\n]/g, escaped);

/** Quotes text for a shell, if it needs that. */
export const shellWord = (text: string): string =>
  /^[\w=./-]*\w$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
