import type { SField } from 'anyfield';
import type { Aggregate } from 'anyfield/sequence';

/** A JSON value or a bigint, as the readers return it. Calculated columns may be dates too. */
export type Row = unknown;

export type Field = SField<Row, unknown>;
export type Column = Field | Aggregate<Row, unknown>;
export type Columns = [header: string, column: Column][];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
