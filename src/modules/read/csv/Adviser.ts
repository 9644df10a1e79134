// Finds the option that would read a bad row. An option is advised only if trying it on the first
// lines gives a plausible table, since a wrong table is worse than no advice.
import type { SuggestedOption } from '../../../internal/messages/Notice';
import type { BrokenRow, TextRow } from './CellSplitter';
import { hasHeaderRow, type CSVSetting } from './CSVSetting';
import { hasWidth, isData, isFilled, isNumberOrDay, namesData } from './findHeader';
import { findLayout, splitHead, type Head, type Layout } from './findLayout';

const COMMENT_MARKS = ['#', '//', '%'];
const MAX_SKIPPED_ROWS = 50;

const SKIP_BAD_ROWS: SuggestedOption = {
  hint: 'To leave out such rows',
  name: 'onBadRow',
  value: true,
};

const isWrapped = (cell: string): boolean => /^\s*".*"\s*$/s.test(cell);

/** `Ng, Jo` and `1,250` are one value each, whose delimiter should have been quoted. */
const splitsValue = ({ cells }: TextRow, hasSpacedCells: boolean): boolean =>
  cells.some(
    (cell, i) =>
      i > 0 &&
      ((/^ \S/.test(cell) && !hasSpacedCells) ||
        (/^\d{3}(\.\d+)?$/.test(cell) && /^\D?\d{1,3}$/.test(cells[i - 1]!))),
  );

/** A remark or a footer, such as `Source: census`. */
const isRemark = ({ cells }: TextRow): boolean =>
  cells.length === 1 && /: | .+ |^\(/.test(cells[0]!.trim());

/** True if two rows look like one that has a line break in a cell. */
const areHalves = (first: TextRow, second: TextRow | undefined, width: number): boolean =>
  second?.line === first.line + 1 &&
  first.cells.length + second.cells.length === width + 1 &&
  / /.test(first.cells.at(-1)! + second.cells[0]!) &&
  !isNumberOrDay(first.cells.at(-1)!);

export class Adviser {
  constructor(
    private readonly head: Head,
    private readonly setting: CSVSetting,
    private readonly layout: Layout,
  ) {}

  forBrokenRow({ text, line, isTerminated }: BrokenRow): SuggestedOption | undefined {
    const option = this.#forComment(text) ?? this.#forQuotes(text, line, isTerminated);
    return option ?? (line > (this.layout.rows[0]?.line ?? Infinity) ? SKIP_BAD_ROWS : undefined);
  }

  /** `sample` has the first rows, and `fitsTypes` tells whether a row's cells suit their columns. */
  forUnevenRow(
    row: TextRow,
    width: number,
    sample: readonly TextRow[],
    fitsTypes: (row: TextRow) => boolean,
  ): SuggestedOption | undefined {
    const rows = sample.includes(row) ? sample : [...sample, row];
    const uneven = rows.filter((each) => !hasWidth(each, width));
    const isInHead = this.layout.rows.some(({ line }) => line === row.line);
    const option =
      this.#forComment(row.cells[0]!) ??
      (isInHead ? (this.#forQuotes(undefined, row.line, true) ?? this.#forPreamble()) : undefined);
    if (option) return option;

    if (width === 1 && uneven.length < rows.length / 2) return this.#forOneColumn(row);
    if (uneven.every(fitsTypes) && this.#isRagged(rows, uneven, width))
      return { hint: 'If the rows just differ in length', name: 'ragged', value: true };
    return uneven.length <= Math.max(1, rows.length / 10) && rows.length > 1
      ? SKIP_BAD_ROWS
      : undefined;
  }

  /** The layout with a changed option, if that is a table whose rows all fit their header. */
  #tableWith(change: Partial<CSVSetting>): Layout | undefined {
    const setting = { ...this.setting, ...change };
    const layout = findLayout(this.head, setting);
    const { rows, titles, width, agreement, isBroken } = layout;
    const hasNames = !hasHeaderRow(setting) || !rows[titles]?.cells.every(isData);
    const isWideEnough = width > 1 || this.layout.width === 1;
    return !isBroken && hasNames && isWideEnough && (agreement === 1 || setting.ragged)
      ? layout
      : undefined;
  }

  #forComment(rowStart: string): SuggestedOption | undefined {
    if (this.setting.comment !== undefined) return undefined;
    const start = this.head.text.trimStart();
    const comment = COMMENT_MARKS.find(
      (mark) => rowStart.startsWith(mark) || start.startsWith(mark),
    );
    const table = comment && this.#tableWith({ comment });
    if (!table) return undefined;
    // If the header itself starts with the mark, the first row of data would take its place.
    const losesHeader = hasHeaderRow(this.setting) && table.rows[table.titles]?.cells.some(isData);
    const explainsRow = rowStart.startsWith(comment) || table.width !== this.layout.width;
    return losesHeader || !explainsRow
      ? undefined
      : { hint: `To skip the lines that start with ${comment}`, name: 'comment', value: comment };
  }

  /** `rowText` is given for a row that may lie beyond the first lines. */
  #forQuotes(
    rowText: string | undefined,
    line: number,
    isTerminated: boolean,
  ): SuggestedOption | undefined {
    const { quote, escape } = this.setting;
    const text = rowText ?? this.head.text;
    const rowsWith = (change: Partial<CSVSetting>): readonly TextRow[] | undefined => {
      const table = this.#tableWith(change);
      if (!table || rowText === undefined) return table?.rows;
      const own = splitHead({ text: rowText, isComplete: true, firstLine: line }, table.dialect);
      const isInHead = table.rows.some((row) => row.line >= line);
      const fits = !own.isBroken && own.rows.every((row) => hasWidth(row, table.width));
      return isInHead || fits ? [...table.rows, ...own.rows] : undefined;
    };

    if (escape === undefined && text.includes('\\"') && rowsWith({ escape: '\\' }))
      return { hint: 'If a backslash escapes a quote', name: 'escape', value: '\\' };
    if (quote !== undefined) return undefined;
    if (text.includes("'") && rowText === undefined && rowsWith({ quote: "'" }))
      return { hint: 'If cells are in single quotes', name: 'quote', value: "'" };
    // An unclosed quote on an unfinished last line is the sign of a file that was cut off.
    const rows = text.includes('"') && isTerminated && rowsWith({ quote: false });
    if (!rows) return undefined;
    const quoting = this.layout.dialect.delimiter === '\t' ? rows.slice(0, 1) : rows;
    return quoting.some(({ cells }) => cells.some(isWrapped))
      ? undefined
      : { hint: 'If quotes are ordinary characters here', name: 'quote', value: false };
  }

  /** Looks for a header further down, with an even table below it. */
  #forPreamble(): SuggestedOption | undefined {
    if (!hasHeaderRow(this.setting)) return undefined;
    const { text, firstLine } = this.head;
    const lineStarts = [...text.matchAll(/\r\n?|\n/g)].map(
      ({ index, 0: end }) => index + end.length,
    );
    for (const [i, start] of lineStarts.slice(0, MAX_SKIPPED_ROWS).entries()) {
      const head = { ...this.head, text: text.slice(start), firstLine: firstLine + i + 1 };
      const { rows, titles, width, agreement } = findLayout(head, this.setting);
      const [header, below] = rows;
      if (titles || agreement < 1 || width === 1 || !below) continue;
      const names = header!.cells.filter(isFilled);
      const isHeader =
        2 * new Set(names).size > width && !names.some(isData) && namesData(header!, below);
      // Any later line would leave out rows of this table.
      if (!isHeader) return undefined;
      return {
        hint: `If the header is on line ${header!.line}`,
        name: 'skip',
        value: header!.line - 1,
      };
    }
    return undefined;
  }

  #forOneColumn({ cells }: TextRow): SuggestedOption | undefined {
    const delimiter = ['|', '\t', ';'].find(
      (each) => !(this.head.text + cells.join('')).includes(each),
    );
    const hint = 'If there is only one column, name a delimiter that it does not hold: for example';
    return delimiter ? { hint, name: 'delimiter', value: delimiter } : undefined;
  }

  /** False if there is a sign that the cells of the uneven rows are not under their headers. */
  #isRagged(rows: readonly TextRow[], uneven: readonly TextRow[], width: number): boolean {
    const even = rows.filter((row) => hasWidth(row, width));
    // R writes a name before each row, and no header for it.
    const hasRowNames =
      !even.length &&
      rows.every(({ cells }) => cells.length === width + 1) &&
      (this.head.text.startsWith('"') || this.#isNumbered(rows));
    const hasSpacedCells = even.some(({ cells }) => cells.some((cell) => cell.startsWith(' ')));
    const isSuspect = (row: TextRow, i: number): boolean =>
      row.cells.length > width
        ? this.layout.dialect.delimiter !== '\t' && splitsValue(row, hasSpacedCells)
        : isRemark(row) || areHalves(row, uneven[i + 1], width);
    const isCutOff =
      uneven.length === 1 &&
      !uneven[0]!.isTerminated &&
      uneven[0]!.cells.length < width &&
      even.length > 2;
    return width > 1 && !hasRowNames && !isCutOff && !uneven.some(isSuspect);
  }

  #isNumbered(rows: readonly TextRow[]): boolean {
    const [firstName] = this.layout.rows[this.layout.titles]?.cells ?? [];
    return (
      rows.length > 2 &&
      rows.every(({ cells }, i) => cells[0] === String(i + 1)) &&
      !/id|^n|#/i.test(firstName ?? '')
    );
  }
}
