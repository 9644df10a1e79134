import { instantiate } from '../../../core/compile/instantiate';
import { literalKey } from '../../../core/compile/source';
import { writeKey } from '../../../core/values/keys';
import type { ColumnType } from './ColumnType';

export type Build = (cells: readonly string[], line: number) => object;

export interface BuiltColumn extends Pick<ColumnType, 'read'> {
  /** The position of its cell in a row. */
  readonly index: number;
  /** A column with no key is checked, but left out of the record. */
  readonly key: string | undefined;
}

/** Gives the value of a cell that its column could not read, or throws. */
type OnBadCell = (index: number, cell: string, line: number) => unknown;

/** Past this, an object is a hash table however it is made. */
const MAX_WRITTEN_OUT = 500;

/** A generated object literal builds a row in half the time that a loop takes. */
export function recordBuilder(columns: readonly BuiltColumn[], onBadCell: OnBadCell): Build {
  const isPlain =
    columns.length <= MAX_WRITTEN_OUT && columns.every(({ key }) => key !== undefined);
  const generated =
    isPlain &&
    instantiate<Build>((constant) => {
      const failTypeCheck = constant(onBadCell);
      const entries = columns.map(
        ({ index: i, key, read }) =>
          `${literalKey(key!)}:cells[${i}]===""?null:${constant(read)}(cells[${i}])??${failTypeCheck}(${i},cells[${i}],line)`,
      );
      return `(cells,line)=>({${entries}})`;
    });
  return (
    generated ||
    ((cells, line) => {
      const record = {};
      columns.forEach(({ index: i, key, read }) => {
        const cell = cells[i]!;
        const value = cell === '' ? null : (read(cell) ?? onBadCell(i, cell, line));
        if (key !== undefined) writeKey(record, key, value);
      });
      return record;
    })
  );
}
