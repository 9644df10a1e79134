// A spreadsheet skips whitespace and invisible characters, and some accept the full-width signs
// too.
const AT_START = /^(?:[\t\r\0]|[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠])/u;
const SEPARATOR = /[,;\t]/;

export const isFormula = (text: string): boolean => AT_START.test(text);

/** True if a later part would be a formula in a spreadsheet that splits the file at a different separator. */
export const holdsFormula = (text: string): boolean =>
  SEPARATOR.test(text) && text.split(SEPARATOR).slice(1).some(isFormula);
