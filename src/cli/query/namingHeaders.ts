/** A path or a call, as in `user.login` or `sum(total)`. Anything looser could be part of a larger sum. */
const ONE_OPERAND = /^\p{IDS}\p{IDC}*(\.\p{IDC}+|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))+$/u;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`/.source;

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Puts such headers in backticks, so that `--sort 'count() desc'` refers to that column. */
export function namingHeaders(text: string, headers: readonly string[]): string {
  const operands = headers.filter((header) => ONE_OPERAND.test(header) && !/[`\\]/.test(header));
  if (!operands.length) return text;
  const choices = operands.sort((a, b) => b.length - a.length).map(literally);
  const pattern = String.raw`${QUOTED}|(?<![\p{IDC}.$])(${choices.join('|')})(?![\p{IDC}(])`;
  return text.replace(new RegExp(pattern, 'gu'), (found, header?: string) =>
    header ? `\`${header}\`` : found,
  );
}
