import { instantiate } from '../../../core/compile/instantiate';
import { literalKey } from '../../../core/compile/source';
import { writeKey } from '../../../core/values/keys';
import { shortNumber } from '../../../internal/parsing/numerals';
import { CSV_LINE } from '../../../internal/parsing/readerHooks';
import type { ColumnType } from './ColumnType';

export type Build = (cells: readonly string[], line: number) => object;

export interface BuiltColumn extends Pick<ColumnType, 'read' | 'decimal'> {
  /** The position of its cell in a row. */
  readonly index: number;
  /** A column with no key is checked, but left out of the record. */
  readonly key: string | undefined;
}

/** Gives the value of a cell that its column could not read, or throws. */
type OnBadCell = (index: number, cell: string, line: number) => unknown;

/** Past this, an object is a hash table however it is made. */
const MAX_WRITTEN_OUT = 500;

/** Builds a record from where each cell starts and ends in a text. It gives `undefined` if a cell does not fit its column. */
export type BuildFromText = (text: string, bounds: Int32Array, line?: string) => object | undefined;

/** `undefined` if code cannot be generated, since a loop would be no faster than the usual way. */
export function textRecordBuilder(
  columns: readonly BuiltColumn[],
  isEmpty: (cell: string) => boolean,
  keepsLine = false,
): BuildFromText | undefined {
  if (columns.length > MAX_WRITTEN_OUT) return undefined;
  return instantiate<BuildFromText>((constant) => {
    const reads = columns.map(({ index, read, decimal }, k) => {
      const short = decimal ? `${constant(shortNumber)}(text,"${decimal}",start,end)??` : '';
      const value = `${short}${constant(read)}(cell=text.slice(start,end))??(${constant(isEmpty)}(cell)?null:undefined)`;
      return `start=bounds[${2 * index}];end=bounds[${2 * index + 1}];const v${k}=start===end?null:${value};if(v${k}===undefined)return;`;
    });
    const entries = columns.flatMap(({ key }, k) =>
      key === undefined ? [] : [`${literalKey(key)}:v${k}`],
    );
    if (keepsLine) entries.push(`[${constant(CSV_LINE)}]:line`);
    return `(text,bounds,line)=>{let start,end,cell;${reads.join('')}return {${entries}}}`;
  });
}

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
