import type { DataType } from '../../../internal/shapes/DataType';
import type { TokenCursor } from '../lexer/TokenCursor';
import type { Reading } from '../terms/Reading';
import type { Term } from '../terms/Term';
import type { Wanted } from './Wanted';

/** What names refer to: the row, or an element of a list. */
export interface NameScope {
  readonly type: DataType;
  readonly path: readonly string[];
  /** One level out. */
  readonly parent?: NameScope | undefined;
  /** True if it was reached through `outer`, in which case its lists may not be iterated. */
  readonly isOuter?: boolean;
  /** Aggregates and window functions are `allowed` in a column, but not `nested` in one another. */
  readonly totals?: 'allowed' | 'nested';
}

/** The parser, as seen by the files that each parse one part of the language. */
export interface Grammar {
  readonly cursor: TokenCursor;
  readonly reading: Reading;
  readonly scope: NameScope;
  /** Anything, up to a comma or a closing bracket. */
  expression(wanted: Wanted, scope?: NameScope): Term;
  /** One side of a comparison. */
  sum(wanted: Wanted): Term;
}
