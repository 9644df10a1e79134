import { checkRows } from '../../core/values/arguments';
import { isIterable } from '../../core/values/kinds';
import { numbered } from '../../core/values/rowErrors';
import type { SView } from '../../core/view/SView';
import { wholeNumberFrom } from '../../internal/steps/optionRules';
import { cellText, isDecimalText, isNumber } from './cellText';

/** All that a table needs of a view. */
export type TableView<Row> = Pick<SView<Row, readonly unknown[], unknown>, 'headers' | 'row'>;

export interface RowLimit {
  /** Shows this many rows at most, and says how many were left out. */
  readonly maxRows?: number | undefined;
}

export const ROW_LIMIT = { maxRows: /* @__PURE__ */ wholeNumberFrom(0) };

export function checkSyncRows(who: string, data: unknown): void {
  checkRows(who, data);
  if (!isIterable(data)) {
    throw new TypeError(
      `${who} cannot wait for an async iterable. Collect its rows with "for await" first, or stream them with csvLines().`,
    );
  }
}

export interface TableBody {
  readonly tuples: readonly (readonly unknown[])[];
  /** For each column: true if it holds only numbers or numeric text. */
  readonly numeric: readonly boolean[];
  readonly rowsLeftOut: number;
}

const isEmpty = (value: unknown): boolean => value == null || value === '';
const isNumeric = (value: unknown): boolean => isNumber(value) || isDecimalText(cellText(value));

export function readTable<Row>(
  who: string,
  view: TableView<Row>,
  data: Iterable<Row>,
  maxRows = Infinity,
): TableBody {
  checkSyncRows(who, data);
  const tuples: (readonly unknown[])[] = [];
  let rowsLeftOut = 0;
  const tupleOf = numbered((row: Row) => view.row(row));
  for (const row of data) {
    if (tuples.length < maxRows) tuples.push(tupleOf(row));
    else rowsLeftOut++;
  }
  const numeric = view.headers.map(
    (_, column) =>
      tuples.some((tuple) => !isEmpty(tuple[column])) &&
      tuples.every((tuple) => isEmpty(tuple[column]) || isNumeric(tuple[column])),
  );
  return { tuples, numeric, rowsLeftOut };
}

export const leftOutNote = (count: number, noun: 'row' | 'column'): string =>
  `… ${count} more ${noun}${count === 1 ? '' : 's'}`;
