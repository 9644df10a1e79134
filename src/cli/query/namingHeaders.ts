// After `--select`, the other flags work on its columns. People name one as they typed it there, as in
// `--sort 'count() desc'`, so such parts of a text are replaced by the column's header.
import { writeName } from '../../modules/filter/lexer/quoted';
import type { Token } from '../../modules/filter/lexer/Token';
import { tokenise } from '../../modules/filter/lexer/tokenise';
import { depthChange, startsAggregate } from '../call/tokens';

/** The same for two ways to type an operand, such as `count()` and `COUNT( * )`. */
const normalised = (tokens: readonly Token[]): string =>
  tokens
    .map(({ symbol, text }, i) => (tokens[i + 1]?.symbol === '(' ? (symbol ?? text) : text))
    .join(' ')
    .replaceAll('( * )', '( )')
    .trim();

/** The indices at which a path or a call that starts at `start` may end, the last first. */
function endsOfOperand(tokens: readonly Token[], start: number): number[] {
  const ends: number[] = [];
  for (let i = start + 1, depth = 0; i < tokens.length; i++) {
    const { symbol } = tokens[i]!;
    if (depth === 0 && symbol !== '(') ends.unshift(i);
    if (depth === 0 && symbol === '.') i++;
    else if (depth === 0 && symbol !== '(') break;
    else depth += depthChange(tokens[i]!);
  }
  return ends;
}

/**
 * `headers` has the header for each source. `onAggregate` is given any other call of an aggregate, and
 * returns the header to put in its place.
 */
export function namingHeaders(
  text: string,
  headers: ReadonlyMap<string, string>,
  onAggregate?: (source: string) => string,
): string {
  const bySource = new Map(
    [...headers].map(([source, header]) => [normalised(tokenise(source)), header]),
  );
  const tokens = tokenise(text);
  let [result, copied] = ['', 0];
  for (let i = 0; i < tokens.length; i++) {
    const { kind, start } = tokens[i]!;
    if ((kind !== 'word' && kind !== 'name') || ['.', 'as'].includes(tokens[i - 1]?.symbol ?? ''))
      continue;
    const ends = endsOfOperand(tokens, i);
    let end = ends.find((each) => bySource.has(normalised(tokens.slice(i, each))));
    let header = end === undefined ? undefined : bySource.get(normalised(tokens.slice(i, end)));
    if (end === undefined && onAggregate && ends.length && startsAggregate(tokens, i)) {
      end = ends.at(-1)!;
      header = onAggregate(text.slice(start, tokens[end - 1]!.end));
    }
    if (end === undefined) continue;
    result += text.slice(copied, start) + writeName(header!);
    copied = tokens[end - 1]!.end;
    i = end - 1;
  }
  return result + text.slice(copied);
}
