import type { FieldLike, Missing, Untyped } from '../../../core/types/helpers';
import type { ExternalApi } from '../api/externalApi';
import type { StandardSchema } from './standardSchema';

// These three are phantom types for inference. The actual values have no such keys.

/** `Output` is `never` for a filter that leaves the type as it is. */
export interface Filter<Output = never> {
  readonly '~filter': { readonly output: Output };
}

export interface Validator {
  readonly '~validator': true;
}

/** `Patch` is what the field gives in a partial model, if it was sent. */
export interface ModelField<Output, Patch = unknown> {
  readonly '~field': { readonly output: Output; readonly patch: Patch };
}

export type Check<Value> = Validator | StandardSchema | FieldLike<Value, unknown>;

export type Supplied<Value> = Value | null | (() => Value | Missing);

/** Optional, and `undefined` counts as left out. */
type Optional<Options> = { readonly [Name in keyof Options]?: Options[Name] | undefined };

/** In the order in which they take effect. */
export type FieldOptions<Value> = Optional<{
  /** A position, a key, or a function of the whole row. Default: the field's own key. */
  from: number | string | FieldLike;
  /** A function of the fields declared before. Input is ignored. */
  computed: FieldLike;
  /** The name of a field declared before, whose value this one starts from. */
  copy: string;
  /** Fetches the value. The model then needs `parseAsync`. */
  externalApi: ExternalApi;
  /** Text that means null. Default `'NULL'` in array rows, and none in objects. */
  nullable: string | readonly string[];
  /** A test of the raw value. */
  validate: FieldLike;
  /** Changes to the value, before its conversion. */
  filters: readonly (Filter<unknown> | FieldLike)[];
  /** Replaces the type's conversion. An enum, an array's `of` and a nested model are still checked. */
  parse: FieldLike;
  /** Tests of the converted value. The first that fails gives the field's issue. */
  validators: readonly Check<unknown extends Value ? Untyped : Value>[];
  /** Filters and validators in an order of your own. A schema's output replaces the value. */
  steps: readonly (Filter<unknown> | Validator | StandardSchema)[];
  /** A missing value is an issue, even with a `default`. */
  required: boolean;
  /** For a missing value: a value, of which each record gets a copy, or a function. */
  default: Supplied<Value>;
  /** For any failure: a value or a function. */
  fallback: unknown;
  /** Identifies a bad row in the errors of `scan`. */
  key: boolean;
  /** `scan` rejects a row that repeats an earlier value. */
  unique: boolean;
  /** The key under which it is emitted. */
  name: string;
  /** A test of what is about to be emitted. */
  validateOutput: FieldLike;
  /** Replaces the value on emit. */
  anonymize: FieldLike;
  /** The last step of emit: a function, or a template whose `{}` takes the escaped value. */
  replacement: string | FieldLike;
}>;

export interface TextOptions {
  /** Cuts emitted text to this many code points, and never inside a character. */
  readonly maxLength?: number | undefined;
}

export interface MappingOptions {
  /** A value that the map lacks is an error on emit. Otherwise it gives the `default`. */
  readonly strict?: boolean | undefined;
  /** Emits the mapped value as JSON text. */
  readonly asJson?: boolean | undefined;
}
