// The types of rows with relations: as expressions see them, and as they are fetched.
import type { IsAny } from '../../../core/types/helpers';
import type { RowOf } from '../../../internal/shapes/Shape';
import type { TableDeclaration, TableOptions } from '../schema/declarations';

/** What a decimal is known to offer, where the user has named no class. */
export type AnyDecimal = RowOf<'decimal'>;

export type Declarations = Readonly<Record<string, TableDeclaration>>;

type RelationsOf<Declared> = Declared extends { readonly relations: infer Relations }
  ? Relations
  : Record<never, never>;

type ColumnName<All extends Declarations, Name> = keyof All[Name & keyof All]['columns'] & string;

type TargetOf<Relation> = Relation extends { readonly one: infer Name }
  ? Name
  : Relation extends { readonly many: infer Name }
    ? Name
    : never;

type NamesOf<Relations, Kind extends 'one' | 'many'> = {
  [Name in keyof Relations]: Kind extends keyof Relations[Name] ? Name : never;
}[keyof Relations];

type RequiredNames<Relations> = {
  [Name in keyof Relations]: Relations[Name] extends { readonly required: true } ? Name : never;
}[NamesOf<Relations, 'one'>];

type ConsistentRelation<All extends Declarations, Name, Relation> = {
  readonly one?: keyof All;
  readonly many?: keyof All;
  readonly on: Relation extends { readonly on: infer On }
    ? {
        [Own in keyof On]: Own extends ColumnName<All, Name>
          ? ColumnName<All, TargetOf<Relation>>
          : never;
      }
    : never;
};

/** Requires that every name in the declarations refers to one of their tables or columns. */
export type Consistent<All extends Declarations> = string extends keyof All
  ? unknown
  : {
      readonly [Name in keyof All]: TableOptions<ColumnName<All, Name>> & {
        readonly relations?: {
          readonly [Key in keyof RelationsOf<All[Name]>]: ConsistentRelation<
            All,
            Name,
            RelationsOf<All[Name]>[Key]
          >;
        };
      };
    };

/** Tells the compiler which keys of a row are relations. No row has it. */
type Marked<One, Many> = {
  readonly '~relations'?: { readonly one: One; readonly many: Many };
};

/** A row as expressions see it. A `one` is optional unless it is `required`, since even a key that is never null may match nothing. */
export type LinkedRow<
  All extends Declarations,
  Name,
  Exact,
  Relations = RelationsOf<All[Name & keyof All]>,
> = RowOf<All[Name & keyof All]['columns'], Exact> & {
  [Key in Exclude<NamesOf<Relations, 'one'>, RequiredNames<Relations>>]?: LinkedRow<
    All,
    TargetOf<Relations[Key]>,
    Exact
  >;
} & {
  [Key in RequiredNames<Relations>]: LinkedRow<All, TargetOf<Relations[Key]>, Exact>;
} & {
  [Key in NamesOf<Relations, 'many'>]: LinkedRow<All, TargetOf<Relations[Key]>, Exact>[];
} & Marked<NamesOf<Relations, 'one'>, NamesOf<Relations, 'many'>>;

type IsMarked<Row> = string extends keyof Row
  ? false
  : '~relations' extends keyof Row
    ? true
    : false;

/** Includes `true` if a row with relations is anywhere in a value. Past a few levels, it assumes that there is one. */
export type HasRelations<Value, Levels extends unknown[] = []> = unknown extends Value
  ? false
  : Value extends Date | AnyDecimal
    ? false
    : Value extends object
      ? true extends IsMarked<Value> | (Levels['length'] extends 6 ? true : false)
        ? true
        : HasRelations<
            Value extends readonly unknown[] ? Value[number] : Value[keyof Value],
            [...Levels, 0]
          >
      : false;

/** A relation is fetched once a step has replaced it with a value, as `unnest` replaces a list with an item. */
type Unfetched<Row> =
  IsMarked<Row> extends true
    ? Row extends Marked<infer One, infer Many>
      ? | '~relations'
        | { [Key in One & keyof Row]-?: NonNullable<Row[Key]> extends object ? Key : never }[One &
            keyof Row]
        | { [Key in Many & keyof Row]-?: Row[Key] extends unknown[] ? Key : never }[Many &
            keyof Row]
      : never
    : never;

/** A value as a query gives it: a row holds its columns alone. */
export type Fetched<Value> =
  IsAny<Value> extends true
    ? Value
    : Value extends Date | AnyDecimal
      ? Value
      : Value extends readonly unknown[]
        ? { [Index in keyof Value]: Fetched<Value[Index]> }
        : Value extends object
          ? { [Key in keyof Value as Exclude<Key, Unfetched<Value>>]: Fetched<Value[Key]> } & {}
          : Value;
