// A spreadsheet skips blanks and what cannot be seen, and some take the full-width signs too.
const AT_START = /^(?:[\t\r\0]|[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠])/u;
const SEPARATOR = /[,;\t]/;

export const isFormula = (text: string): boolean => AT_START.test(text);

/** Would a later part be a formula, to a spreadsheet that splits the file at another separator than ours? */
export const holdsFormula = (text: string): boolean =>
  SEPARATOR.test(text) && text.split(SEPARATOR).slice(1).some(isFormula);
