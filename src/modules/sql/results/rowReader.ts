import { writeKey } from '../../../core/values/keys';
import type { DataType, ScalarType } from '../../../internal/shapes/DataType';
import type { Setting } from '../dialects/assumptions';
import type { CellForm } from '../dialects/Dialect';
import { caseOf, sql, type Sql } from '../fragment/Sql';
import { itemRows, orderOfItems, selectFromItems } from '../translate/collections/itemRows';
import { not } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import { isStoredAsEpoch } from '../translate/values/epochs';
import { orderBy } from '../translate/values/ordering';
import { isMissing, scalar } from '../translate/values/scalars';
import {
  bareSql,
  withSignedZero,
  type Fields,
  type Json,
  type QueriedList,
  type Scalar,
  type Value,
} from '../translate/values/Value';
import {
  cellReaderFor,
  checkLabel,
  numberFromText,
  readMilliseconds,
  refuseCell,
  type CellReader,
} from './cells';
import { readJson } from './readJson';
import { ColumnSelection, ItemSelection, type Selection } from './Selection';

/** Converts a driver's row to the row that the query returns. */
export type RowReader = (row: unknown) => unknown;

function handedOver(value: Scalar, { dialect, setup }: Context): [Sql, CellReader] {
  const { kind, origin } = value;
  const read = cellReaderFor(kind, setup.decimal);
  const isNumeric = dialect.sendsNumbersAsText && (kind === 'int' || kind === 'number');
  const reader: CellReader = isNumeric ? (cell) => read(numberFromText(cell)) : read;
  if (!origin || isStoredAsEpoch(value)) {
    // The start of a week may lie just before the year 1, which a column may not.
    if (kind === 'date') return [value.sql, cellReaderFor('text', undefined)];
    if (kind === 'bigint' || kind === 'decimal') return [dialect.toText(value.sql), reader];
    return [withSignedZero(value), kind === 'timestamp' ? readMilliseconds : reader];
  }
  const output = dialect.output[kind];
  return [
    output?.(origin.sql) ?? origin.sql,
    output && kind === 'timestamp' ? readMilliseconds : reader,
  ];
}

const CELL_FORMS: Partial<Record<ScalarType, CellForm>> = {
  number: 'double',
  timestamp: 'double',
  decimal: 'textOrDouble',
};

/** Gives `undefined` where `mark` is `NULL`, which is where the row that the value belongs to is absent. */
function ifPresent(mark: Sql | undefined, read: RowReader, cells: Selection): RowReader {
  if (!mark) return read;
  const take = cells.add(mark, 'present', 'plain');
  return (row) => (take(row) === null ? undefined : read(row));
}

function scalarReader(value: Scalar, wanted: string, cells: Selection): RowReader {
  const { kind, nullable, origin, name = wanted } = value;
  const [selected, read] = handedOver(value, cells.context);
  const form = origin && kind === 'timestamp' ? 'plain' : (CELL_FORMS[kind] ?? 'plain');
  const take = cells.add(selected, wanted, form);
  if (kind === 'number') cells.context.settings.add('floatDigits');
  function readScalar(row: unknown): unknown {
    const cell = take(row);
    const result = cell === null ? cell : read(cell);
    if (result === undefined) refuseCell(name, kind, cell);
    if (result !== null) checkLabel(name, origin?.labels, result);
    if (result !== null && result === result) return result;
    if (origin?.form === 'total') return 0;
    return nullable ? value.missing : refuseCell(name, kind, result);
  }
  return ifPresent(origin?.holder, readScalar, cells);
}

function jsonReader(
  value: Omit<Json, 'shape'>,
  shape: DataType,
  wanted: string,
  cells: Selection,
): RowReader {
  const { isColumn, name } = value;
  const { dialect, setup } = cells.context;
  const source = value.isStored ? dialect.json.asStored(value.sql) : value.sql;
  const json = dialect.json.output(source, isColumn && shape.type !== 'object', value.stored);
  const take = cells.add(json, wanted, 'textOrDouble');
  function read(row: unknown): unknown {
    const cell = take(row);
    if (cell === null) return isColumn ? null : undefined;
    return readJson(cell, shape, name, setup.decimal);
  }
  return ifPresent(value.holder, read, cells);
}

function objectReader({ entries, presence }: Fields, cells: Selection): RowReader {
  const readers = [...entries].map(([key, entry]) => [key, rowReader(entry, cells, key)] as const);
  function read(row: unknown): object {
    const object = {};
    for (const [key, readEntry] of readers) writeKey(object, key, readEntry(row));
    return object;
  }
  return ifPresent(presence && bareSql(presence), read, cells);
}

/** Each item comes as an array of its cells, which are then read as those of a row are. */
function listReader(list: QueriedList, wanted: string, cells: Selection): RowReader {
  const { context } = cells;
  const rows = itemRows(list, context);
  const itemCells = new ItemSelection(context);
  const readItem = rowReader(rows.item, itemCells, wanted);
  const order = orderBy(orderOfItems(rows), context);
  const items = context.dialect.json.gather(
    sql`${selectFromItems(sql`${itemCells.toSql()} AS item`, rows)} ${order}`,
  );
  const isPresent = not(isMissing(list, context));
  const take = cells.add(list.presence ? caseOf([[isPresent.sql, items]]) : items, wanted, 'list');
  return (row) => (take(row) as unknown[] | null)?.map(readItem);
}

/** Selects all that a value needs. */
function rowReader(value: Value, cells: Selection, wanted = 'value'): RowReader {
  if (value.type === 'constant') return () => value.value;
  if (value.type === 'fields') return objectReader(value, cells);
  if (value.type === 'list') return listReader(value, wanted, cells);
  if (value.type === 'json') return jsonReader(value, value.shape, wanted, cells);
  if (value.type === 'tuple') {
    const readers = value.items.map((item) => rowReader(item, cells, wanted));
    return (row) => readers.map((read) => read(row));
  }
  const single = value.type === 'scalar' ? value : scalar(value, cells.context);
  const { origin, kind, name = wanted } = single;
  if (origin?.form !== 'json') return scalarReader(single, wanted, cells);
  // As JSON, it still shows its type, and whether it was `null` or absent.
  const shape: DataType = { type: 'leaf', kind, nullable: true, labels: origin.labels };
  return jsonReader({ type: 'json', sql: origin.sql, name, isColumn: false }, shape, wanted, cells);
}

/** What to select for a row, and how to read the result. */
export interface Output {
  readonly columns: Sql | undefined;
  readonly read: RowReader;
  /** What reading it relies on. */
  readonly settings: ReadonlySet<Setting>;
}

export function outputFor(row: Value, context: Context): Output {
  const cells = new ColumnSelection(context);
  const read = rowReader(row, cells);
  return { columns: cells.columns.toSql(), read, settings: context.settings };
}
