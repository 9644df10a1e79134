/** What the readers give: JSON's values, and bigints. Columns that are worked out may be dates too. */
export type Row = unknown;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
