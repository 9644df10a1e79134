// Each pattern runs on text of bounded length, or cannot backtrack.

/** RFC 5321's limits. */
const LONGEST_EMAIL = 254;
const LONGEST_LOCAL_PART = 64;

const WORD = "[\\p{L}\\p{M}\\d!#$%&'*+/=?^_`{|}~-]+";
const LABEL = '(?!-)[\\p{L}\\p{M}\\d-]{1,63}(?<!-)';
const EMAIL = /* @__PURE__ */ new RegExp(
  `^${WORD}(?:\\.${WORD})*@(?:${LABEL}\\.)+(?=\\p{L}.)${LABEL}$`,
  'u',
);

export const isEmail = (text: string): boolean =>
  text.length <= LONGEST_EMAIL && text.indexOf('@') <= LONGEST_LOCAL_PART && EMAIL.test(text);

const WEB_ORIGIN = /^https?:\/\/[^/?#]{1,1024}(?:[/?#]|$)/i;

/** `URL` alone would silently fix spaces, backslashes and missing slashes, and accept `javascript:`. */
export const isWebAddress = (text: string): boolean =>
  WEB_ORIGIN.test(text) && !/[\s\p{Cc}\\]/u.test(text) && isParsable(text);

function isParsable(text: string): boolean {
  try {
    return Boolean(new URL(text));
  } catch {
    return false;
  }
}
