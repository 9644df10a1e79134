import type { DataType } from '../../../internal/shapes/DataType';

/** How PostgreSQL stores a column, where a declared type leaves that open. */
export type Storage = 'jsonb' | 'array' | 'enum' | 'citext' | 'numeric' | 'real' | 'float8';

/** The ways in which a column of this type may be said to be stored. */
export function storagesFor(type: DataType): readonly Storage[] {
  if (type.type !== 'leaf') return type.type === 'list' ? ['jsonb', 'array'] : ['jsonb'];
  if (type.kind === 'number') return ['numeric', 'real', 'float8'];
  return type.kind === 'text' ? ['enum', 'citext'] : [];
}
