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
  /** It was reached through `outer`, so its lists may not be walked. */
  readonly isOuter?: boolean;
}

/** The parser, as the files that each read one part of the language see it. */
export interface Grammar {
  readonly cursor: TokenCursor;
  readonly reading: Reading;
  readonly scope: NameScope;
  /** Anything, up to a comma or a closing bracket. */
  expression(wanted: Wanted, scope?: NameScope): Term;
  /** One side of a comparison. */
  sum(wanted: Wanted): Term;
}
