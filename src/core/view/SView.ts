import { constructible } from '../builder/constructible';
import { fieldNode } from '../builder/operands';
import type {
  FieldLike,
  RowOfAll,
  Untyped,
  ValueOf,
  ValuesByKey,
  ValuesOf,
} from '../types/helpers';
import { hasMethod, isArray, isPlainObject } from '../values/kinds';
import { createView } from './createView';
import { headerOf } from './headerOf';

/** A view that makes a `Tuple`, or an `Item` keyed by header, of each `Row`. */
export interface SView<
  Row = Untyped,
  Tuple = Untyped[],
  Item = Record<string, Tuple extends readonly (infer Cell)[] ? Cell : never>,
> {
  /** One tuple for each row, as the rows are pulled. */
  (data: Iterable<Row>): IterableIterator<Tuple>;
  /** One tuple for each row, as the rows arrive. */
  (data: AsyncIterable<Row>): AsyncIterableIterator<Tuple>;

  /** Each column's `as` name, or else its source without the root. */
  readonly headers: readonly string[];

  /** The tuple of one row. */
  readonly row: (record: Row) => Tuple;

  /** All tuples. */
  toArray(data: Iterable<Row>): Tuple[];
  toArray(data: AsyncIterable<Row>): Promise<Tuple[]>;

  /** One object for each row, keyed by header. A repeated header is an error. */
  objects(data: Iterable<Row>): Item[];
  objects(data: AsyncIterable<Row>): Promise<Item[]>;
}

type Column = FieldLike<Untyped, unknown>;

type ListedView<Columns extends Column[]> = SView<RowOfAll<Columns>, ValuesOf<Columns>>;

/** An object's keys have no order in the type system, so its tuple is an array of any of them. */
type NamedView<Columns extends object> = SView<
  RowOfAll<Columns>,
  ValueOf<Columns[keyof Columns]>[],
  ValuesByKey<Columns>
>;

// The first overload lets an arrow function take its row type from the first column, and the third
// from any column. The fourth is for columns that are typed for different rows.
interface SViewConstructor {
  <Rest extends FieldLike<Row, unknown>[], Row = Untyped, First = Untyped>(
    first: FieldLike<Row, First>,
    ...rest: Rest
  ): ListedView<[FieldLike<Row, First>, ...Rest]>;
  <Columns extends Column[]>(...columns: Columns): ListedView<Columns>;
  <Columns extends Record<keyof Columns, Column>, Row = Untyped>(
    columns: Columns & Record<string, FieldLike<Row, unknown>>,
  ): NamedView<Columns>;
  <Columns extends Record<keyof Columns, Column>>(columns: Columns): NamedView<Columns>;
  <Row>(...columns: FieldLike<Row, unknown>[]): SView<Row, unknown[]>;
  new <Rest extends FieldLike<Row, unknown>[], Row = Untyped, First = Untyped>(
    first: FieldLike<Row, First>,
    ...rest: Rest
  ): ListedView<[FieldLike<Row, First>, ...Rest]>;
  new <Columns extends Column[]>(...columns: Columns): ListedView<Columns>;
  new <Columns extends Record<keyof Columns, Column>, Row = Untyped>(
    columns: Columns & Record<string, FieldLike<Row, unknown>>,
  ): NamedView<Columns>;
  new <Columns extends Record<keyof Columns, Column>>(columns: Columns): NamedView<Columns>;
  new <Row>(...columns: FieldLike<Row, unknown>[]): SView<Row, unknown[]>;
}

export const isView = (value: unknown): value is SView<unknown, unknown[], unknown> =>
  hasMethod(value, 'row') && isArray((value as { headers?: unknown }).headers);

function fromColumns(...args: unknown[]): Record<keyof SView, unknown> {
  const named = args.length === 1 && isPlainObject(args[0]) ? args[0] : undefined;
  const columns = (named ? Object.values(named) : args).map((column, position) =>
    fieldNode(`SView(): column ${position + 1}`, column),
  );
  return createView(named ? Object.keys(named) : columns.map(headerOf), columns);
}

/**
 * Bundles expressions or functions into columns: `SView(a, b)` or `SView({ header: a })`.
 *
 * @example
 * const view = SView(F.id, F.user.login.as('author'));
 * view.headers; // => ['id', 'author']
 * view.toArray([{ id: 1, user: { login: 'ada' } }]); // => [[1, 'ada']]
 */
export const SView: SViewConstructor = /* @__PURE__ */ constructible(fromColumns, isView);
