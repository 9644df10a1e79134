export interface View<Row, Tuple, Item> {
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
