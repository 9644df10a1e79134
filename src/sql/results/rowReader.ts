import { writeKey } from '../../values/keys';
import { isObject, type Dictionary } from '../../values/kinds';
import { describe, quote } from '../../values/show';
import type { Setting } from '../dialects/assumptions';
import type { Dialect } from '../dialects/Dialect';
import type { Sql } from '../source/Sql';
import { SelectList } from '../statement/SelectList';
import type { Context } from '../translate/Context';
import { scalar } from '../translate/scalars';
import { withSignedZero, type Scalar, type Value } from '../translate/Value';
import {
  CELL_READERS,
  checkLabel,
  numberFromText,
  readMilliseconds,
  refuseCell,
  type CellReader,
} from './cells';
import { readJson } from './readJson';

/** From a driver's row to ours. */
export type RowReader = (row: unknown) => unknown;

/** Selects a column, and gives what takes its cell from a row. */
function cellOf(selected: Sql, wanted: string, columns: SelectList): CellReader {
  const name = columns.add(selected, wanted);
  return (row) => {
    const cell = isObject(row) ? (row as Dictionary)[name] : undefined;
    if (cell !== undefined) return cell;
    throw new TypeError(
      `run() gave the row ${describe(row)}, which has no ${quote(name)}. Have it give objects, with the columns' names unchanged.`,
    );
  };
}

function handedOver(value: Scalar, dialect: Dialect): [Sql, CellReader] {
  const { kind, origin } = value;
  const read = CELL_READERS[kind];
  const isNumeric = dialect.sendsNumbersAsText && (kind === 'int' || kind === 'number');
  const reader: CellReader = isNumeric ? (cell) => read(numberFromText(cell)) : read;
  if (!origin) {
    // The start of a week may lie just before the year 1, which a column may not.
    if (kind === 'date') return [value.sql, CELL_READERS.text];
    if (kind === 'bigint') return [dialect.toText(value.sql), reader];
    return [withSignedZero(value), kind === 'timestamp' ? readMilliseconds : reader];
  }
  const output = dialect.output[kind];
  return [
    output?.(origin.sql) ?? origin.sql,
    output && kind === 'timestamp' ? readMilliseconds : reader,
  ];
}

function scalarReader(value: Scalar, wanted: string, columns: SelectList): RowReader {
  const { kind, nullable, origin, name = wanted } = value;
  const [selected, read] = handedOver(value, columns.context.dialect);
  const take = cellOf(selected, wanted, columns);
  if (kind === 'number') columns.context.settings.add('floatDigits');
  return (row) => {
    const cell = take(row);
    const result = cell === null ? cell : read(cell);
    if (result === undefined) refuseCell(name, kind, cell);
    if (result !== null) checkLabel(name, origin?.labels, result);
    if (result !== null && result === result) return result;
    if (origin?.form === 'total') return 0;
    return nullable ? value.missing : refuseCell(name, kind, result);
  };
}

/** Selects all that a value needs. */
function rowReader(value: Value, columns: SelectList, wanted = 'value'): RowReader {
  const { context } = columns;
  if (value.type === 'constant') return () => value.value;
  if (value.type === 'tuple') {
    const readers = value.items.map((item) => rowReader(item, columns, wanted));
    return (row) => readers.map((read) => read(row));
  }
  if (value.type === 'fields') {
    const readers = [...value.entries].map(
      ([key, entry]) => [key, rowReader(entry, columns, key)] as const,
    );
    return (row) => {
      const object = {};
      for (const [key, read] of readers) writeKey(object, key, read(row));
      return object;
    };
  }

  const fromJson = (
    json: Sql,
    read: (cell: unknown) => unknown,
    missing: null | undefined,
  ): RowReader => {
    const take = cellOf(json, wanted, columns);
    return (row) => {
      const cell = take(row);
      return cell === null ? missing : read(cell);
    };
  };
  if (value.type === 'json') {
    const mayBeNative = value.isColumn && value.shape.type !== 'object';
    return fromJson(
      context.dialect.json.output(value.sql, mayBeNative, value.stored),
      (cell) => readJson(cell, value.shape, value.name),
      value.isColumn ? null : undefined,
    );
  }
  const single = scalar(value, context);
  const { origin, kind, name = wanted } = single;
  if (origin?.form !== 'json') return scalarReader(single, wanted, columns);
  // As JSON, it still shows its type, and whether it was `null` or absent.
  return fromJson(
    context.dialect.json.output(origin.sql, false, undefined),
    (cell) => readJson(cell, { type: 'leaf', kind, nullable: true, labels: origin.labels }, name),
    undefined,
  );
}

/** What to select for a row, and how to read the result. */
export interface Output {
  readonly columns: Sql | undefined;
  readonly read: RowReader;
  /** What reading it relies on. */
  readonly settings: ReadonlySet<Setting>;
}

export function outputFor(row: Value, context: Context): Output {
  const columns = new SelectList(context);
  const read = rowReader(row, columns);
  return { columns: columns.toSql(), read, settings: context.settings };
}
