import type { Dictionary } from '../../../core/values/kinds';

/** What a function reads from its argument. `[]` is the whole of it. */
export type Paths = readonly (readonly string[])[];

/** A function of the whole row. The paths that a plain function reads are unknown. */
export interface RowSource {
  readonly kind: 'row';
  readonly fn: (row: unknown) => unknown;
  readonly paths: Paths | undefined;
  /** The paths that must be there. Those in an `or` or an `orElse` are left out. */
  readonly needs: Paths;
}

/** A function of the fields declared before. */
export interface RecordSource {
  readonly kind: 'record';
  readonly option: 'computed' | 'copy' | 'externalApi';
  readonly read: (record: Dictionary) => unknown;
  readonly paths: Paths | undefined;
  /** The fields that have to be declared. */
  readonly needs: readonly string[];
}

/** Where a field's value comes from. */
export type FieldSource =
  | { readonly kind: 'none' }
  /** A key or a position in the row. `undefined` stands for the field's own key. */
  | { readonly kind: 'column'; readonly column: string | number | undefined }
  | RowSource
  | RecordSource;

/** The distinct keys with which paths start. */
export const headsOf = (paths: Paths = []): string[] => [
  ...new Set(paths.flatMap((path) => path.slice(0, 1))),
];
