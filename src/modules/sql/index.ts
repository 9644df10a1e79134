export { TranslationError } from './fragment/TranslationError';
export { CursorError } from './paging/cursor';
export { postgres, sqlite, type Database } from './query/database';
export type { LinkedRow } from './query/linkedRows';
export type { Fragment, Page, Query, Table } from './query/Query';
export type { Statement } from './query/Statement';
export type { TableDeclaration } from './schema/declarations';
