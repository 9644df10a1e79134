export { CursorError } from './paging/cursor';
export { postgres, sqlite, type Database } from './query/database';
export type { Fragment, Query, Table } from './query/Query';
export type { Statement } from './query/Statement';
export { TranslationError } from './source/TranslationError';
