// A model as plain data. `define` builds these, and all other folders only read them.
import type { FieldSource } from './FieldSource';

/** One stage of reading or emitting a value. */
export interface Stage {
  /** Returns an outcome: the next value, or a `Halt`. */
  readonly run: (value: unknown) => unknown;
  /** A stage runs on present values, unless it is there to fill in a missing one. */
  readonly fillsGap?: boolean;
}

/** A `default` or a `fallback`. */
export interface Substitute {
  /** Returns an outcome, with a fresh copy of the value each time. */
  readonly get: () => unknown;
  /** As the user gave it: a value or a function. */
  readonly given: unknown;
}

export type DecimalMark = '.' | ',' | undefined;

export interface DateSettings {
  readonly dayFirst?: boolean | undefined;
  readonly format?: string | undefined;
  readonly timeZone?: string | undefined;
}

export type FieldType =
  | { readonly kind: 'any' | 'hidden' | 'null' | 'json' | 'object' | 'boolean' }
  | { readonly kind: 'string' | 'nullString' }
  | { readonly kind: 'int' | 'nullInt' | 'number'; readonly decimal: DecimalMark }
  | ({ readonly kind: 'date' | 'dateTime' } & DateSettings)
  | { readonly kind: 'enum'; readonly values: readonly string[] }
  | { readonly kind: 'array'; readonly item: Field | undefined; readonly single: boolean }
  | { readonly kind: 'model'; readonly layout: ModelLayout }
  | {
      readonly kind: 'mapping';
      readonly entries: readonly (readonly [from: unknown, to: unknown])[];
      readonly strict: boolean;
      readonly asJson: boolean;
    };

/** A field does not know its key, so it can be used in several models. */
export interface Field {
  readonly type: FieldType;
  readonly source: FieldSource;
  /** The texts that mean null, if the user named any. */
  readonly nullable: readonly string[] | undefined;
  readonly beforeConversion: readonly Stage[];
  readonly parse: Stage | undefined;
  readonly afterConversion: readonly Stage[];
  readonly required: boolean;
  readonly default: Substitute | undefined;
  readonly fallback: Substitute | undefined;
  /**
   * True if a present value is certain to be of the type. It is false if the user's own code
   * produces the final value.
   */
  readonly keepsType: boolean;
  readonly key: boolean;
  readonly unique: boolean;
  readonly name: string | undefined;
  readonly maxLength: number | undefined;
  readonly validateOutput: Stage | undefined;
  readonly anonymize: Stage | undefined;
  readonly replacement: string | ((value: unknown) => unknown) | undefined;
}

export type NamedField = readonly [key: string, field: Field];

/** A model's fields, in order. */
export interface ModelLayout {
  readonly fields: readonly NamedField[];
  readonly callsApi: boolean;
  /** For a patch: what was not sent stays out of the record. */
  readonly isPartial: boolean;
  readonly warn: (key: string, message: string, cause: unknown) => void;
}

type TypeOfKind<Kind> = FieldType & { readonly kind: Kind };

/** One handler for each type, so that a stage that forgets one does not compile. */
export type ByType<Result> = {
  readonly [Kind in FieldType['kind']]: (type: TypeOfKind<Kind>, field: Field) => Result;
};

export const byType = <Result>(handlers: ByType<Result>, field: Field): Result =>
  (handlers[field.type.kind] as (type: unknown, field: Field) => Result)(field.type, field);

export const isHidden = (field: Field): boolean => field.type.kind === 'hidden';

/**
 * True if the type also constrains the value, as an enum does. Those constraints still apply after
 * a custom `parse`.
 */
export const hasOwnRules = (type: FieldType): boolean =>
  type.kind === 'model' ||
  type.kind === 'enum' ||
  (type.kind === 'array' && (type.item !== undefined || type.single));

/** What a type emits for `null`. The others emit `null` itself. */
export const EMPTY_VALUES: Partial<Record<FieldType['kind'], () => unknown>> = {
  string: () => '',
  int: () => 0,
  boolean: () => false,
  array: () => [],
  object: () => ({}),
};

/** A function may return `null`, so only a constant is certain not to be. */
const isSureValue = (substitute: Substitute | undefined): boolean =>
  substitute?.given != null && typeof substitute.given !== 'function';

/** True if a record can have `null` in this field. A partial model applies no default. */
export function mayBeNull(field: Field, isPartial: boolean): boolean {
  const isFilled = field.required || (!isPartial && isSureValue(field.default));
  return !isFilled || (field.fallback !== undefined && !isSureValue(field.fallback));
}
