// What can be told of a flag's text from its tokens alone, before any row has been read.
import { AGGREGATES } from '../../functions/aggregate';
import type { AggregateDefinition } from '../../internal/definitions/AggregateDefinition';
import type { Token } from '../../modules/filter/lexer/Token';
import { tokenise } from '../../modules/filter/lexer/tokenise';

/** One column of a comma-separated list. */
export interface Item {
  readonly text: string;
  /** The text before `as`. */
  readonly source: string;
  readonly header: string;
}

export const depthChange = ({ symbol }: Token): number =>
  symbol === '(' || symbol === '[' ? 1 : symbol === ')' || symbol === ']' ? -1 : 0;

/** Splits a text at each of these symbols that is outside all brackets. */
export function splitAt(text: string, ...symbols: string[]): string[] {
  const parts: string[] = [];
  let [start, depth] = [0, 0];
  for (const token of tokenise(text)) {
    depth += depthChange(token);
    if (token.kind !== 'end' && (depth > 0 || !symbols.includes(token.symbol!))) continue;
    parts.push(text.slice(start, token.start).trim());
    start = token.end;
  }
  return parts;
}

export const withoutBackticks = (header: string): string =>
  /^`([^`\\]+)`$/.exec(header)?.[1] ?? header;

export const itemsOf = (list: string): Item[] =>
  splitAt(list, ',').map((text) => {
    const [before, keyword, name] = tokenise(text).slice(-4);
    return name?.value !== undefined && keyword!.symbol === 'as' && before!.symbol !== '.'
      ? { text, source: text.slice(0, keyword!.start).trim(), header: String(name.value) }
      : { text, source: text, header: withoutBackticks(text) };
  });

const isName = (tokens: readonly Token[], index: number): boolean =>
  tokens[index]?.kind === 'name' ||
  (tokens[index]?.kind === 'word' && tokens[index + 1]?.symbol !== '(');

/** The paths in the texts that may be fields of the row. It errs on the side of too many, and of too short. */
export const pathsIn = (...texts: readonly (string | undefined)[]): string[][] =>
  texts.flatMap((text = '') =>
    tokenise(text).flatMap(({ kind, value }, i, tokens) => {
      const isBelowField = tokens[i - 1]?.symbol === '.' && tokens[i - 2]?.text !== 'F';
      if (kind === 'text' && tokens[i - 1]?.symbol === '[') return [[value as string]];
      if (!isName(tokens, i) || isBelowField) return [];
      const path = [value as string];
      for (let next = i + 2; tokens[next - 1]?.symbol === '.' && isName(tokens, next); next += 2)
        path.push(tokens[next]!.value as string);
      return [path];
    }),
  );

export const namesIn = (...texts: readonly (string | undefined)[]): string[] => [
  ...new Set(pathsIn(...texts).map(([name]) => name!)),
];

/** True if the token at `index` starts a call such as `sum(x)`, as opposed to `list.sum(x)`. */
export const startsAggregate = (tokens: readonly Token[], index: number): boolean =>
  tokens[index + 1]?.symbol === '(' &&
  tokens[index - 1]?.symbol !== '.' &&
  (AGGREGATES as readonly AggregateDefinition[]).some(({ name, aliases = [] }) =>
    [name.toLowerCase(), ...aliases].includes(tokens[index]!.symbol!),
  );

export const hasAggregate = (text = ''): boolean =>
  tokenise(text).some((_, i, tokens) => startsAggregate(tokens, i));
