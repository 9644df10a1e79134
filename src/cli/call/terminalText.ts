/** Control characters but the tab and line ends, and the marks that would reorder the rest of a line. */
const UNSAFE = /[^\t\n\r\P{Cc}]|\r(?!\n)|[\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Lines that cannot drive a terminal. The escapes are those of JSON, so JSON keeps its meaning. */
export const inertLines = (text: string): string => text.replace(UNSAFE, escaped);

export const inertLine = (text: string): string => inertLines(text).replace(/[\r\n]/g, escaped);

/** Text as it has to be typed in a shell. */
export const shellWord = (text: string): string =>
  /^[\w=./-]*\w$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
