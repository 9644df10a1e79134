import type { RowOf, Shape } from '../../internal/shapes/Shape';

type KindOf<Value> = Value extends string
  ? 'text' | 'uuid' | 'date' | 'timestamp'
  : Value extends number
    ? 'int' | 'number'
    : Value extends bigint
      ? 'bigint'
      : Value extends boolean
        ? 'boolean'
        : Value extends Date
          ? 'timestamp'
          : Value extends RowOf<'decimal'>
            ? 'decimal'
            : never;

/** `Mark` is the `?` that a kind may or must have. */
type PresentShape<Value, Mark extends string> = [Value] extends [string]
  ? `${KindOf<Value>}${Mark}` | readonly [`enum${Mark}`, Value, ...Value[]]
  : [KindOf<Value>] extends [never]
    ? [Value] extends [readonly (infer Item)[]]
      ? readonly [PartShape<Item, '' | '?'>]
      : [Value] extends [object]
        ? { readonly [Key in keyof Value]?: PartShape<Value[Key], '' | '?'> }
        : never
    : `${KindOf<Value>}${Mark}`;

type PartShape<Value, Mark extends string> = unknown extends Value
  ? Shape
  : 'any' | PresentShape<NonNullable<Value>, Mark>;

/** A column that may be missing needs its `?`. Within JSON, every part may be missing anyway. */
type MarkOf<Value> = [Value] extends [NonNullable<Value>] ? '' | '?' : '?';

/**
 * The shapes that fit a type of row. `{ … } satisfies ShapeOf<Issue>` rejects a field that the row
 * lacks, or has with another type. It may leave fields out.
 */
export type ShapeOf<Row> = {
  readonly [Key in keyof Row]?: PartShape<Row[Key], MarkOf<Row[Key]>>;
};
