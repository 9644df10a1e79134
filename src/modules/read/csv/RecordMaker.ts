import { clip, quote } from '../../../core/values/show';
import { listed, nearest } from '../../../internal/messages/nearest';
import type { SuggestedOption } from '../../../internal/messages/Notice';
import type { DataType } from '../../../internal/shapes/DataType';
import { ReadError } from '../input/ReadError';
import type { TextRow } from './CellSplitter';
import { type ColumnType, TEXT_COLUMN } from './ColumnType';
import { findTypes, suggestType, type TypeSetting } from './findTypes';
import { nameColumns } from './nameColumns';
import { numeralOf } from './numbers';
import { type Build, recordBuilder } from './recordBuilder';

export interface RecordSetting extends TypeSetting {
  readonly declared: ReadonlyMap<string, DataType> | 'text';
}

const EARLY_LINES = 20;
const MARKS = ['.', ','] as const;

const cellCount = (count: number): string => `${count} cell${count === 1 ? '' : 's'}`;

/** `a, b, c`: someone has typed a space after each delimiter. */
const isSpacedOut = ({ cells }: TextRow): boolean =>
  cells.length > 1 && cells.slice(1).every((cell) => cell.startsWith(' '));

function checkDeclared(names: readonly string[], declared: Iterable<string>, line: number): void {
  const absent = [...declared].find((name) => !names.includes(name));
  if (absent === undefined) return;
  const meant = nearest(absent, names);
  const hint =
    meant === undefined
      ? `The columns are: ${listed(names, quote)}.`
      : `Did you mean ${quote(meant)}?`;
  throw new ReadError(
    `A type is given for ${quote(absent)}, but the header has no such column. ${hint}`,
    line,
  );
}

/** Makes objects of rows, once the header and the first rows are known. */
export class RecordMaker {
  readonly #names: readonly string[];
  /** `undefined` for a column with no header and no values, which a trailing delimiter on each line creates. */
  readonly #types: readonly (ColumnType | undefined)[];
  readonly #trims: boolean;
  readonly #build: Build;
  readonly keys: readonly string[];

  constructor(
    private readonly header: TextRow,
    sample: readonly TextRow[],
    private readonly setting: RecordSetting,
  ) {
    const { declared, onNote } = setting;
    const isVerbatim = declared === 'text';
    const headers = isVerbatim ? header.cells : header.cells.map((cell) => cell.trim());
    if (headers.some((cell) => cell.includes('\0')))
      throw new ReadError('The header holds zero bytes.', header.line, {
        hint: 'If the file is in UTF-16',
        name: 'encoding',
        value: 'utf-16le',
      });
    const whole = sample.filter(({ cells }) => cells.length === headers.length);
    const values = headers.map((_, i) =>
      whole.map(({ cells }) => cells[i]!).filter((cell) => cell.trim()),
    );
    const isKept = headers.map((name, i) => name !== '' || values[i]!.length > 0);
    this.#names = nameColumns(
      headers,
      (i, note) => isKept[i] && onNote({ problem: note, line: header.line }),
    );
    this.keys = this.#names.filter((_, i) => isKept[i]);
    this.#trims = !isVerbatim && isSpacedOut(header);

    if (!isVerbatim) checkDeclared(this.keys, declared.keys(), header.line);
    const types = isVerbatim
      ? headers.map(() => TEXT_COLUMN)
      : findTypes(
          this.#names.map((name, i) => ({ name, cells: values[i]!, declared: declared.get(name) })),
          setting,
        );
    this.#types = types.map((type, i) => (isKept[i] ? type : undefined));
    this.#build = recordBuilder(
      this.#types.map((type, i) => ({
        key: type && this.#names[i]!,
        read: type?.read ?? (() => undefined),
      })),
      (i, cell, line) => (cell.trim() === '' ? null : this.#refuseCell(i, cell, line)),
    );
  }

  recordOf({ cells, line }: TextRow): object {
    if (cells.length !== this.#names.length) this.#refuseWidth(cells.length, line);
    return this.#build(this.#trims ? cells.map((cell) => cell.trim()) : cells, line);
  }

  #refuseWidth(count: number, line: number): never {
    const { header, setting } = this;
    const width = header.cells.length;
    const suggestion =
      count < width
        ? 'Add the cells that are missing, or quote a cell that holds a line break.'
        : `Quote a cell that holds ${quote(setting.delimiter)}, or add the headers that are missing.`;
    const option: SuggestedOption =
      width === 1 && line > header.line + 1
        ? {
            hint: 'If there is only one column, name a delimiter that it does not hold: for example',
            name: 'delimiter',
            value: '|',
          }
        : { hint: `If line ${header.line} is a title`, name: 'skip', value: header.line };
    // After the first rows, the header is unlikely to be the cause.
    const isEarly = width === 1 || line - header.line <= EARLY_LINES;
    throw new ReadError(
      `This row has ${cellCount(count)}, but the header has ${width}. ${suggestion}`,
      line,
      isEarly ? option : undefined,
    );
  }

  #refuseCell(index: number, cell: string, line: number): never {
    const name = this.#names[index]!;
    const type = this.#types[index];
    const found = quote(clip(cell, 40));
    if (!type)
      throw new ReadError(
        `Column ${index + 1} has no header, and is empty until it holds ${found} here. Give it a header.`,
        line,
      );
    const problem = `${quote(name)} holds ${type.holds}, but has ${found} here.`;
    const decimal = MARKS.find((mark) => numeralOf(cell, { decimal: mark, isGrouped: true }));
    const isMarkInDoubt =
      !this.setting.decimal && type.holds.includes('numbers') && /,|^[^.]*(\.\d{3})+$/.test(cell);
    const option: SuggestedOption =
      decimal && isMarkInDoubt
        ? { hint: 'Name the decimal mark: for example', name: 'decimal', value: decimal }
        : suggestType('Fix the cell. Or, to read the column as text', name, 'text');
    throw new ReadError(problem, line, option);
  }
}
