// The two ways in which cells arrive: as the columns of a row, and as a JSON array inside a fetched
// list.
import { isObject, type Dictionary } from '../../../core/values/kinds';
import { describe, quote } from '../../../core/values/show';
import type { CellForm } from '../dialects/Dialect';
import type { Sql } from '../fragment/Sql';
import { SelectList } from '../statement/SelectList';
import type { Context } from '../translate/values/Context';
import type { CellReader } from './cells';

export interface Selection {
  readonly context: Context;
  /** Selects a cell, and returns a function that reads it from a row. A list is already parsed. */
  add(cell: Sql, wanted: string, form: CellForm): CellReader;
}

export class ColumnSelection implements Selection {
  readonly columns: SelectList;

  constructor(readonly context: Context) {
    this.columns = new SelectList(context);
  }

  add(cell: Sql, wanted: string, form: CellForm): CellReader {
    if (form !== 'list') return this.#addColumn(cell, wanted);
    const take = this.#addColumn(this.context.dialect.json.output(cell, false, undefined), wanted);
    return (row) => JSON.parse(take(row) as string);
  }

  #addColumn(column: Sql, wanted: string): CellReader {
    const name = this.columns.add(column, wanted);
    return (row) => {
      const cell = isObject(row) ? (row as Dictionary)[name] : undefined;
      if (cell !== undefined) return cell;
      throw new TypeError(
        `run() gave the row ${describe(row)}, which has no ${quote(name)}. Have it give objects, with the columns' names unchanged.`,
      );
    };
  }
}

/** A SQL function takes at most 100 arguments. So the last item of a full array is an array of the remaining cells. */
const CELLS_PER_ARRAY = 99;

const cellAt = (array: unknown, index: number): unknown =>
  index < CELLS_PER_ARRAY
    ? (array as unknown[])[index]
    : cellAt((array as unknown[])[CELLS_PER_ARRAY], index - CELLS_PER_ARRAY);

export class ItemSelection implements Selection {
  readonly #cells: [Sql, CellForm][] = [];

  constructor(readonly context: Context) {}

  add(cell: Sql, _wanted: string, form: CellForm): CellReader {
    const known = this.#cells.findIndex((other) => other[0] === cell && other[1] === form);
    const index = known < 0 ? this.#cells.push([cell, form]) - 1 : known;
    return (item) => cellAt(item, index);
  }

  toSql(start = 0): Sql {
    const end = start + CELLS_PER_ARRAY;
    const cells = this.#cells.slice(start, end);
    if (end < this.#cells.length) cells.push([this.toSql(end), 'list']);
    return this.context.dialect.json.arrayOf(cells);
  }
}
