import type { Bindable } from '../fragment/Sql';

export interface Statement {
  readonly text: string;
  readonly values: Bindable[];
}

export type Rows = Iterable<unknown> | AsyncIterable<unknown>;

/** Runs one statement, and gives its rows as objects. An iterable that is no array is streamed. */
export type Run = (text: string, values: Bindable[]) => Rows | PromiseLike<Rows>;
