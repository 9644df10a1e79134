/**
 * An expression that is called directly runs its first rows on closures, which cost next to nothing
 * to make. Writing its code takes as long as this many rows, and many an inline one sees fewer.
 */
export const ROWS_BEFORE_COMPILING = 100;
