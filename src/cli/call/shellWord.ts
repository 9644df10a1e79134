/** Text as it has to be typed in a shell. */
export const shellWord = (text: string): string =>
  /^[\w=./-]*\w$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
