import { propertyNode, rootNode } from '../../core/ast/create';
import { sortBy } from '../../core/sort/sortBy';
import type { Settled } from '../../core/types/helpers';
import type { KeyOfAny } from '../../core/types/Members';
import { checkNoExtra } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { readKey, writeKey } from '../../core/values/keys';
import { type Dictionary, isRecord } from '../../core/values/kinds';
import { markAsLibraryError, numbered } from '../../core/values/rowErrors';
import { clip, quote, show, showKey } from '../../core/values/show';
import { createView } from '../../core/view/createView';
import type { SView } from '../../core/view/SView';
import { KeyIndex } from '../../internal/keys/KeyIndex';
import { listed, nearest } from '../../internal/messages/nearest';
import { fieldsOf } from '../../internal/steps/fieldsOf';
import { cellText } from './cellText';
import { checkSyncRows } from './readTable';

const MAX_COLUMNS = 10_000;
const MISSING_HEADER = '(missing)';

type KeyName<Row> = unknown extends Row ? string : KeyOfAny<Row> & string;
type PivotRow = Record<string, unknown>;

function checkHasKey(keys: ReadonlySet<string>, key: string): void {
  if (keys.has(key)) return;
  const meant = nearest(key, keys);
  const hint =
    meant === undefined ? `The keys are: ${listed(keys, quote)}.` : `Did you mean ${quote(meant)}?`;
  throw new TypeError(`pivot() finds the key ${quote(key)} in no row. ${hint}`);
}

/** The header of each value, by its number. Values that differ may print alike, as 1 and "1" do. */
function headersFor(values: readonly unknown[], names: readonly string[]): string[] {
  const taken = new Set(names);
  return values.map((value) => {
    let header = value == null ? MISSING_HEADER : cellText(value);
    while (taken.has(header)) header += "'";
    taken.add(header);
    return header;
  });
}

function refuseSecondValue(names: readonly string[], record: Dictionary): never {
  const cell = names.map((name) => `${showKey(name)} = ${show(readKey(record, name))}`).join(', ');
  const problem = `has two values for the cell where ${clip(cell)}.`;
  const error = new TypeError(`pivot() ${problem} Make them one with summarize() first.`);
  throw markAsLibraryError(Object.assign(error, { code: 'ANYFIELD_DUPLICATE_CELL', problem }));
}

/**
 * A cross table, with a column for each value under the key `across`, and in its cells those under the
 * key `value`. The other keys name the row. It holds all the rows.
 *
 * @example
 * const sales = [{ city: 'Graz', year: 2024, n: 5 }, { city: 'Graz', year: 2023, n: 2 }];
 * toCSV(pivot(sales, 'year', 'n')); // => 'city,2023,2024\r\nGraz,2,5\r\n'
 */
export function pivot<Row>(
  rows: Iterable<Row>,
  across: KeyName<Settled<Row>>,
  value: KeyName<Settled<Row>>,
  ...extra: []
): { view: SView<PivotRow, unknown[]>; rows: PivotRow[] } {
  checkNoExtra('pivot()', extra, 'to combine several values in a cell, use summarize() first');
  checkSyncRows('pivot()', rows);
  for (const key of [across, value])
    if (typeof key !== 'string')
      reject('pivot()', "the names of two keys, as in pivot(rows, 'month', 'total')", key);
  if (across === value) reject('pivot()', 'two different keys', across);
  const records = Array.from(
    rows,
    numbered((row) => (isRecord(row) ? fieldsOf(row) : reject('pivot()', 'objects as rows', row))),
  );
  const keys = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) keys.add(key);
  if (records.length) for (const key of [across, value]) checkHasKey(keys, key);
  const names = [...keys].filter((key) => key !== across && key !== value);

  const columns = new KeyIndex();
  const columnOfRecord = records.map((record) => columns.idOf(readKey(record, across), true)!);
  if (columns.keys.length > MAX_COLUMNS) {
    const problem = `would make ${columns.keys.length} columns, and ${MAX_COLUMNS} are the most. Give a key with fewer values than ${quote(across)}.`;
    throw Object.assign(new RangeError(`pivot() ${problem}`), { problem });
  }
  const headers = headersFor(columns.keys, names);

  const lines = new KeyIndex();
  const table: PivotRow[] = [];
  const place = numbered(([position, record]: [number, Dictionary]) => {
    const naming = names.map((name) => readKey(record, name));
    const line = (table[lines.idOf(naming, true)!] ??= Object.fromEntries(
      names.map((name, k) => [name, naming[k]]),
    ));
    const header = headers[columnOfRecord[position]!]!;
    if (Object.hasOwn(line, header)) refuseSecondValue([...names, across], record);
    writeKey(line, header, readKey(record, value));
  });
  for (const entry of records.entries()) place(entry);

  // An object puts keys such as "2024" first, so only the view has the columns in their order.
  const inOrder = [
    ...names,
    ...sortBy(headers.keys(), (id) => columns.keys[id]).map((id) => headers[id]!),
  ];
  const view = createView(
    inOrder,
    inOrder.map((header) => propertyNode(rootNode('F'), header)),
  );
  return { view: view as SView<PivotRow, unknown[]>, rows: table };
}
