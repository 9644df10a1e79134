import type { Span } from '../lexer/Mistake';
import type { Reading } from './Reading';
import type { Term, TermFamily } from './Term';

/** Some families, `'result'` for those that are wanted of the call itself, or one of some texts. */
export type CallParameter =
  readonly TermFamily[] | 'result' | { readonly words: readonly string[] };

export interface Callable {
  /** As it is spelt in the docs. It may be typed in any case. */
  readonly name: string;
  /** How it is called, for a message. */
  readonly example: string;
  readonly arity: readonly [fewest: number, most: number];
  /** What completion offers for each argument. The last stands for all that follow. */
  readonly parameters: readonly CallParameter[];
  /** What completion offers it for. */
  readonly gives: readonly TermFamily[];
  /** False if completion and messages leave it out, as a second form of something that they offer, or a rare one. */
  readonly isOffered?: boolean;
  /** A method's subject is its first argument. */
  call(span: Span, args: readonly [Term, ...Term[]], reading: Reading): Term;
}

export const byName = (callables: readonly Callable[]): ReadonlyMap<string, Callable> =>
  new Map(callables.map((callable) => [callable.name.toLowerCase(), callable]));
