import type { IsAny, Untyped } from '../../../core/types/helpers';
import type { DateOptions } from '../convert/date';
import type { NumberOptions } from '../convert/number';
import type { Model } from './Model';
import type { FieldOptions, Filter, MappingOptions, ModelField, TextOptions } from './options';
import type { Infer, StandardSchema } from './standardSchema';

/** A value that was written as a constant, as the record holds its copy. */
type Mutable<T> = T extends readonly unknown[] | Record<string, unknown>
  ? { -readonly [Key in keyof T]: Mutable<T[Key]> }
  : T;

type Given<T> = T extends (...args: never[]) => infer Result ? Awaited<Result> : Mutable<T>;

type AfterStep<Value, Step> =
  Step extends Filter<infer Output>
    ? [Output] extends [never]
      ? Value
      : Output
    : Step extends StandardSchema<infer Output>
      ? Output
      : Value;

type AfterSteps<Value, Steps> = Steps extends readonly [infer Step, ...infer Rest]
  ? AfterSteps<AfterStep<Value, Step>, Rest>
  : Steps extends readonly (infer Step)[]
    ? Value | AfterStep<never, Step>
    : Value;

type Option<Options, Name, Otherwise> = Name extends keyof Options ? Options[Name] : Otherwise;

type Parsed<Value, Options> = 'parse' extends keyof Options
  ? IsAny<Options['parse']> extends true
    ? Value
    : Given<Options['parse']>
  : Value;

type Present<T> = unknown extends T ? T : NonNullable<T>;

type NullForMissing<T> = Exclude<T, undefined> | (undefined extends T ? null : never);

type WhenMissing<Options> = Options extends { readonly required: true }
  ? never
  : Extract<NullForMissing<Given<Option<Options, 'default', null>>>, null>;

/** A fallback that is of the field's type adds nothing to it. */
type WithFallback<Value, Options> = 'fallback' extends keyof Options
  ? Value | Exclude<NullForMissing<Given<Exclude<Options['fallback'], undefined>>>, Value>
  : Value;

type Output<Value, Options> = WithFallback<
  Present<AfterSteps<Parsed<Value, Options>, Option<Options, 'steps', []>>> | WhenMissing<Options>,
  Options
>;

/** In a patch, a `null` that was sent is never replaced by a default. */
type FieldOf<Value, Options, Patch = Value> = ModelField<
  Output<Value, Options>,
  Output<Patch, Omit<Options, 'default'>>
>;

type Nullable<Value, Patch = Value> = ModelField<Value | null, Patch | null>;

/** Inference alone would let a misspelled option through. */
type Exactly<Options, Allowed> = Options & Record<Exclude<keyof Options, keyof Allowed>, never>;

interface Factory<Value, Extra = unknown> {
  (): Nullable<Value>;
  <const Options extends FieldOptions<Value> & Extra>(
    options: Exactly<Options, FieldOptions<Value> & Extra>,
  ): FieldOf<Value, Options>;
}

type ItemOf<Options> = Options extends { readonly of: infer Item }
  ? Item extends ModelField<infer Value>
    ? Value
    : Infer<Item>
  : unknown;

type ArrayOptions = FieldOptions<readonly Untyped[]> & {
  readonly of?: ModelField<unknown> | StandardSchema;
  /** Treats a single value as a list of one, since frameworks give no array for a query key that appears once. */
  readonly single?: boolean | undefined;
};

export interface FieldFactories extends Factory<unknown, TextOptions> {
  /** Text. A number or a boolean becomes its text. Emits `''` for null. */
  readonly string: Factory<string, TextOptions>;
  /** As `string`, but emits null. */
  readonly nullString: Factory<string, TextOptions>;
  /** A safe integer. Emits 0 for null. */
  readonly int: Factory<number, NumberOptions>;
  /** As `int`, but emits null. */
  readonly nullInt: Factory<number, NumberOptions>;
  /** A finite number. */
  readonly number: Factory<number, NumberOptions>;
  /** true/false, yes/no, y/n, t/f, on/off or 1/0, in any case. Emits `false` for null. */
  readonly boolean: Factory<boolean>;
  /** A calendar day, as `'2024-03-01'` in every time zone. */
  readonly date: Factory<string, DateOptions>;
  /** An instant. Text with no offset is in `timeZone`, or else UTC. */
  readonly dateTime: Factory<Date, DateOptions>;
  /** An array, or JSON text of one. `of` is a field or a model for its items. Emits `[]` for null. */
  array(): Nullable<unknown[]>;
  array<const Options extends ArrayOptions>(
    options: Exactly<Options, ArrayOptions>,
  ): FieldOf<ItemOf<Options>[], 'of' extends keyof Options ? Omit<Options, 'parse'> : Options>;
  /** One of these texts. Case and extra spaces are ignored where that is unambiguous. */
  enum<const Value extends string>(values: readonly Value[]): Nullable<Value>;
  enum<const Value extends string, const Options extends FieldOptions<NoInfer<Value>>>(
    values: readonly Value[],
    options: Exactly<Options, FieldOptions<Value>>,
  ): FieldOf<Value, Omit<Options, 'parse'>>;
  /** A plain object, or JSON text of one. Emits `{}` for null. */
  readonly object: Factory<Record<string, unknown>>;
  /** Any value, emitted as JSON text. */
  readonly json: Factory<unknown, TextOptions>;
  /** Any value, emitted as what the map has for it. */
  mapping(
    map: Readonly<Record<PropertyKey, unknown>> | ReadonlyMap<unknown, unknown>,
    options?: FieldOptions<unknown> & TextOptions & MappingOptions,
  ): ModelField<unknown>;
  /** A nested record. */
  model<Inner, Patch = { [Key in keyof Inner]?: unknown }>(
    inner: Model<Inner, Patch>,
  ): Nullable<Inner, Patch>;
  model<
    Inner,
    const Options extends FieldOptions<NoInfer<Inner>>,
    Patch = { [Key in keyof Inner]?: unknown },
  >(
    inner: Model<Inner, Patch>,
    options: Exactly<Options, FieldOptions<Inner>>,
  ): FieldOf<Inner, Omit<Options, 'parse'>, Patch>;
  /** Read and checked, but not emitted. */
  readonly hidden: Factory<unknown>;
  /** Always null. */
  null(options?: Pick<FieldOptions<null>, 'name' | 'replacement'>): ModelField<null, null>;
}
