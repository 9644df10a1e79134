import type { Rule, SourceCode } from 'eslint';
import type { Part, Syntax } from './syntax';

const NEEDS_NO_BRACKETS = [
  'Identifier',
  'MemberExpression',
  'CallExpression',
  'TSNonNullExpression',
];

/** After a statement with no semicolon, a line that starts with a bracket would be a call of it. */
function wouldContinueLineAbove(sourceCode: SourceCode, node: Syntax): boolean {
  const startsStatement = sourceCode
    .getAncestors(node)
    .some(({ type, range }) => type === 'ExpressionStatement' && range![0] === node.range![0]);
  const before = sourceCode.getTokenBefore(node)?.value;
  return startsStatement && before !== undefined && before !== ';' && before !== '{';
}

/**
 * A fix that rewrites `node` as `subject.method(...args)`. There is none where a comment would be
 * lost, or the code would parse differently.
 */
export function asMethodCall(
  sourceCode: SourceCode,
  node: Syntax,
  subject: Part,
  method: string,
  args: readonly Part[],
): Rule.ReportFixer | null {
  const commentsIn = (part: Part): number => sourceCode.getCommentsInside(part as Syntax).length;
  const kept = [subject, ...args].reduce((count, part) => count + commentsIn(part), 0);
  if (commentsIn(node) > kept) return null;

  const textOf = (part: Part): string => sourceCode.getText(part as Syntax);
  const start = NEEDS_NO_BRACKETS.includes(subject.type) ? textOf(subject) : `(${textOf(subject)})`;
  if (start.startsWith('(') && wouldContinueLineAbove(sourceCode, node)) return null;
  // As in `return!a`.
  const gap = /\w/.test(sourceCode.text.charAt(node.range![0] - 1)) ? ' ' : '';
  return (fixer) =>
    fixer.replaceText(node, `${gap}${start}.${method}(${args.map(textOf).join(', ')})`);
}
