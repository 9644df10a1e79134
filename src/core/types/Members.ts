import type { SField } from '../builder/roots';
import type { PROBED_NAMES, PROBED_PREFIXES } from '../operators/names';
import type { ArrayMethods } from './ArrayMethods';
import type { Branded, Gap, IfIndexChecked, IsAny, Missing, Operand, Untyped } from './helpers';
import type { Operators } from './Operators';

type Reserved =
  (typeof PROBED_NAMES)[number] | `${(typeof PROBED_PREFIXES)[number]}${string}` | '_F' | symbol;
type OperatorKey = keyof Operators<unknown, unknown>;
export type AnyFunction = (...args: never[]) => unknown;

/** The fields and methods of a value, each as an expression. */
export type Members<Row, Value> =
  IsAny<Value> extends true
    ? UntypedMembers<Row>
    : MembersOf<Row, NonNullable<Value>, Gap<Value>> &
        Omit<NotFields, KeyOfAny<NonNullable<Value>>>;

/** Every function has these properties. They must not be accepted as fields, unless the value has them too. */
interface NotFields {
  readonly name: unknown;
  readonly length: unknown;
  readonly arguments: unknown;
  readonly caller: unknown;
  readonly prototype: unknown;
}

type MembersOf<Row, T, Absent> = [T] extends [never]
  ? unknown
  : [T] extends [readonly (infer Item)[]]
    ? ArrayMembers<Row, T, Item, Absent>
    : [T] extends [string]
      ? StringMembers<Row, Absent>
      : [T] extends [AnyFunction]
        ? unknown
        : Fields<Row, T, DeclaredKey<T> & keyof T, Absent> & OpenFields<Row, T>;

export type KeyOfAny<T> = T extends unknown ? keyof T : never;

/** The keys that are declared explicitly, as opposed to those that an index signature allows. */
type DeclaredKey<T> = T extends object
  ? keyof { [Key in keyof T as string extends Key ? never : number extends Key ? never : Key]: 0 }
  : keyof T;

/** The type at a key. The members of a union that lack the key give `undefined`. */
export type ValueAt<T, Key> = T extends unknown
  ? Key extends keyof T
    ? T[Key] | (Key extends DeclaredKey<T> ? never : undefined)
    : undefined
  : never;

// Mapping over `keyof T` itself is what lets an editor show a field's documentation.
type Fields<Row, T, Keys extends keyof T, Absent> = {
  readonly [Key in Keys as Exclude<Key, Reserved>]-?: Member<Row, Key, T[Key], Absent>;
};

/** Fields that may be absent: the keys of only some members of a union, and those of a `Record`. */
type OpenFields<Row, T> = {
  readonly [Key in Exclude<DeclaredKey<T>, keyof T | Reserved>]: Member<
    Row,
    Key,
    ValueAt<T, Key>,
    undefined
  >;
} & (string extends keyof T
  ? AnyKey<SField<Row, T[keyof T] | undefined>, DeclaredKey<T>>
  : number extends keyof T
    ? Indexed<Row, T[number & keyof T]>
    : unknown);

/** Names that would otherwise resolve to a function's property or to an operator are declared explicitly. */
type AnyKey<Child, Except = never> = { readonly [key: string]: Child } & {
  readonly [Key in Exclude<keyof NotFields, Except>]: Child;
};

/** The first indices are declared explicitly, so that they need no `!` under `noUncheckedIndexedAccess`. */
type Indexed<Row, Item, Except = never> = {
  readonly [index: number]: SField<Row, Item | undefined>;
} & {
  readonly [Index in Exclude<`${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`, Except>]: SField<
    Row,
    Item | undefined
  >;
};

type StringMembers<Row, Absent> = Indexed<Row, string> &
  Fields<Row, string, Exclude<keyof string, number | 'replace' | 'replaceAll'>, Absent> &
  Readonly<Record<'replace' | 'replaceAll', Replace<Row, Absent>>>;

/** Here a plain function is the replacer that the method expects, not a function of the row. */
interface Replace<Row, Absent> {
  (
    pattern: Operand<Row, string | RegExp>,
    replacer: (match: string, ...rest: Untyped[]) => string,
  ): SField<Row, string | Absent>;
  (
    pattern: Operand<Row, string | RegExp>,
    replacement: Operand<Row, string>,
  ): SField<Row, string | Absent>;
}

type ArrayMembers<Row, T, Item, Absent> = ArrayMethods<Row, Item, Absent> &
  Indexed<Row, Item, keyof T> &
  Fields<Row, T, Exclude<keyof T, number | keyof ArrayMethods<Row, Item, Absent>>, Absent>;

type Member<Row, Key, T, Absent> =
  IsAny<T> extends true
    ? SField<Row, Untyped>
    : [NonNullable<T>] extends [never]
      ? SField<Row, T | Absent>
      : NonNullable<T> extends AnyFunction
        ? Key extends OperatorKey
          ? unknown
          : Method<Row, NonNullable<T>, Absent>
        : SField<Row, T | Absent>;

/** A method with up to four overloads, each taking operands and giving an expression. */
type Method<Row, T, Absent> = T extends {
  (...args: infer Args1): infer Result1;
  (...args: infer Args2): infer Result2;
  (...args: infer Args3): infer Result3;
  (...args: infer Args4): infer Result4;
}
  ? Recording<Row, Args1, Result1 | Absent> &
      Recording<Row, Args2, Result2 | Absent> &
      Recording<Row, Args3, Result3 | Absent> &
      Recording<Row, Args4, Result4 | Absent>
  : never;

type Recording<Row, Args extends unknown[], Result> = (
  ...args: Operands<Row, Args>
) => SField<Row, Result>;

export type Operands<Row, Args extends unknown[]> = {
  [Index in keyof Args]: Args[Index] extends AnyFunction ? Args[Index] : Operand<Row, Args[Index]>;
};

type UntypedChild<Row> = IfIndexChecked<Untyped, SField<Row, Untyped>>;

/** Any name is a field, and can be called on its parent as a method. */
type UntypedMembers<Row> = UntypedFields<Row> & {
  readonly [Key in Exclude<OperatorKey, '_F'> | keyof NotFields | ObjectMethod]: SField<
    Row,
    Untyped
  >;
};

type ObjectMethod = 'toString' | 'toLocaleString' | 'valueOf' | 'constructor' | 'hasOwnProperty';

interface UntypedFields<Row> {
  readonly [key: string]: UntypedChild<Row>;
  (
    this: Branded,
    ...args: (((...args: Untyped[]) => unknown) | NonNullable<unknown> | Missing)[]
  ): SField<Row, Untyped>;
}
