import type { SField } from 'anyfield';
import type { Aggregate } from 'anyfield/sequence';

/** A JSON value or a bigint, as the readers return it. Calculated columns may be dates too. */
export type Row = unknown;

export type Field = SField<Row, unknown>;
export type Column = Field | Aggregate<Row, unknown>;
export type Columns = [header: string, column: Column][];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** A value as a message shows it. */
export function shownValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (value == null) return 'missing';
  if (value instanceof Date) return value.toJSON();
  return typeof value !== 'object' ? String(value) : Array.isArray(value) ? 'a list' : 'an object';
}

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The values at a path in some rows, apart from missing ones. Where the path meets a list, it goes through each item. */
export function valuesAt(rows: readonly Row[], path: readonly string[]): unknown[] {
  const partsOf = (value: unknown, key: string): unknown[] => {
    if (Array.isArray(value))
      return /^\d+$/.test(key) ? value : value.flatMap((item) => partsOf(item, key));
    return isRecord(value) && Object.hasOwn(value, key) ? [value[key]] : [];
  };
  return path
    .reduce(
      (values: readonly unknown[], key) => values.flatMap((value) => partsOf(value, key)),
      rows,
    )
    .filter((value) => value != null);
}
