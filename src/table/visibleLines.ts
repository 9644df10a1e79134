const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** Control characters but the tab, and the marks that would reorder the rest of a line. */
const UNSAFE = /(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

export const isPrintableAscii = (text: string): boolean => !/[^ -~]/.test(text);

const spellOut = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** The lines of a text, with whatever could drive a terminal spelt out as `\u001b`. */
export const visibleLines = (text: string): string[] =>
  isPrintableAscii(text)
    ? [text]
    : text.split(LINE_BREAK).map((line) => line.replace(UNSAFE, spellOut));
