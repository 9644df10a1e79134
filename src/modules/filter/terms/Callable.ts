import type { Span } from '../lexer/Mistake';
import type { Reading } from './Reading';
import type { Term, TermFamily } from './Term';

/**
 * What an argument may be: some families, `'result'` for those that are wanted of the call itself,
 * or one of some words.
 */
export type CallParameter =
  readonly TermFamily[] | 'result' | { readonly words: readonly string[] };

export interface Callable {
  /** The name as the docs write it. It may be typed in any case. */
  readonly name: string;
  /** How it is called, for a message. */
  readonly example: string;
  readonly arity: readonly [fewest: number, most: number];
  /** What completion offers for each argument. The last stands for all that follow. */
  readonly parameters: readonly CallParameter[];
  /** The families of its result, which decide where completion offers it. */
  readonly gives: readonly TermFamily[];
  /**
   * False if completion and messages leave it out, because it is rare or is another form of
   * something that they offer.
   */
  readonly isOffered?: boolean;
  /** A method's subject is its first argument. */
  call(span: Span, args: readonly [Term, ...Term[]], reading: Reading): Term;
}

export const byName = (callables: readonly Callable[]): ReadonlyMap<string, Callable> =>
  new Map(callables.map((callable) => [callable.name.toLowerCase(), callable]));

/** The same function, with its first argument before the dot. */
export const asMethod = ({ example, arity, parameters, ...rest }: Callable): Callable => ({
  ...rest,
  example: `.${example.replace(/\([^,)]*(, )?/, '(')}`,
  arity: [arity[0] - 1, arity[1] - 1],
  parameters: parameters.length > 1 ? parameters.slice(1) : parameters,
});
