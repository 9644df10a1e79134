export { CursorError } from './paging/cursor';
export { postgres, sqlite, type Database } from './query/database';
export type { Fragment, Page, Query, Table } from './query/Query';
export type { Statement } from './query/Statement';
export { TranslationError } from './source/TranslationError';
export type { LinkedRow } from './query/linkedRows';
export type { TableDeclaration } from './schema/declarations';
