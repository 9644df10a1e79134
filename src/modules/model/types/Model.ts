import type { FieldLike, Untyped } from '../../../core/types/helpers';
import type { ObjectShape } from '../../../internal/shapes/Shape';
import type { Issue, ValidationError } from '../outcome/ValidationError';
import type { ModelField } from './options';
import type { StandardSchema } from './standardSchema';

export type RecordOf<Fields> = {
  -readonly [Key in keyof Fields]: Fields[Key] extends ModelField<infer Value> ? Value : never;
} & {};

export type PatchOf<Fields> = {
  -readonly [Key in keyof Fields]?: Fields[Key] extends ModelField<unknown, infer Value>
    ? Value
    : never;
} & {};

export type Warning = Issue & {
  /** What the `computed` function threw. */
  readonly cause: unknown;
};

export interface ModelOptions {
  /** Called when a `computed` field throws. Default: `console.warn`. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
}

export interface ScanOptions<Row> {
  /** Matches array rows to fields by their header row. */
  readonly header?: boolean | undefined;
  /** Called with each bad row, instead of throwing. Rows count from 1, including the header. */
  readonly onError?: ((error: ValidationError, row: Row, rowNumber: number) => unknown) | undefined;
}

export type SafeResult<Data> =
  | { readonly success: true; readonly data: Data; readonly error?: undefined }
  | { readonly success: false; readonly error: ValidationError; readonly data?: undefined };

/**
 * `Patch` is the record of `partial()`. The input is untyped, not `unknown`, since form libraries
 * need it to pass for their own values.
 */
export interface Model<Data, Patch = { [Key in keyof Data]?: unknown }> extends StandardSchema<
  Data,
  Untyped
> {
  /** The record, with unknown keys dropped, or a `ValidationError` that lists every issue. */
  parse(input: unknown): Data;
  parseAsync(input: unknown): Promise<Data>;
  safeParse(input: unknown): SafeResult<Data>;
  safeParseAsync(input: unknown): Promise<SafeResult<Data>>;
  /** Lazy records from rows. It enforces `unique`. */
  scan<Row>(rows: Iterable<Row>, options?: ScanOptions<Row>): IterableIterator<Data>;
  scan<Row>(rows: AsyncIterable<Row>, options?: ScanOptions<Row>): AsyncIterableIterator<Data>;
  /** The output object, in declaration order. `escaper` gets each value, `null` included. */
  emit(record: Partial<Data>, escaper?: FieldLike): Record<string, unknown>;
  /** A model for PATCH: what was not sent stays absent, with no default and no `required` issue. */
  partial(): Model<Patch, Patch>;
  /** JSON Schema 2020-12 of what `emit` gives with no escaper. */
  jsonSchema(): Record<string, unknown>;
  /** The shape of its records, without the hidden fields, for `check` and `parseFilter`. */
  shape(): ObjectShape;
}
