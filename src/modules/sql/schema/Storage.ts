import type { DataType } from '../../../internal/shapes/DataType';

/** A time that is stored as the whole milliseconds or seconds since 1970. */
export type Epoch = 'epochMs' | 'epochSeconds';

/** How a column is stored, where its declared type leaves that open. */
export type Storage = 'jsonb' | 'array' | 'enum' | 'citext' | 'numeric' | 'real' | 'float8' | Epoch;

export const isEpoch = (stored: Storage | undefined): stored is Epoch =>
  stored === 'epochMs' || stored === 'epochSeconds';

export const millisecondsIn = (unit: Epoch): number => (unit === 'epochMs' ? 1 : 1000);

/** The ways in which a column of this type may be said to be stored. */
export function storagesFor(type: DataType): readonly Storage[] {
  if (type.type !== 'leaf') return type.type === 'list' ? ['jsonb', 'array'] : ['jsonb'];
  if (type.kind === 'number') return ['numeric', 'real', 'float8'];
  if (type.kind === 'timestamp') return ['epochMs', 'epochSeconds'];
  return type.kind === 'text' ? ['enum', 'citext'] : [];
}
