// The type of each column, from the cells of the first rows and from what the caller declared.
import { readISO } from '../../../core/values/isoTime';
import { clip, quote } from '../../../core/values/show';
import type { Notice, SuggestedOption, SuggestedType } from '../../../internal/messages/Notice';
import { isMissingMarker, markersIn } from '../../../internal/parsing/missingMarkers';
import type { DataType } from '../../../internal/shapes/DataType';
import { findDateColumn } from '../../../internal/time/formats/dateColumn';
import {
  BOOLEAN_COLUMN,
  declaredColumn,
  numberColumn,
  TEXT_COLUMN,
  type ColumnType,
} from './ColumnType';
import {
  isLosslessNumeral,
  looksGrouped,
  losslessNumber,
  numeralOf,
  type DecimalMark,
  type NumberStyle,
} from './numbers';

export interface SampledColumn {
  readonly name: string;
  /** The non-blank cells of the first rows. */
  readonly cells: readonly string[];
  readonly declared: DataType | undefined;
}

export interface TypeSetting {
  readonly delimiter: string;
  readonly decimal: DecimalMark | undefined;
  readonly missing: readonly string[];
  onNote(notice: Notice): void;
}

const POINT: NumberStyle = { decimal: '.', isGrouped: false };
const GROUPED_POINT: NumberStyle = { decimal: '.', isGrouped: true };
const COMMA: NumberStyle = { decimal: ',', isGrouped: true };

export const suggestType = (
  hint: string,
  column: string,
  type: SuggestedType,
): SuggestedOption => ({
  hint,
  name: 'shape',
  value: { [column]: type },
});

export const suggestMissing = (
  markers: readonly string[],
  { missing }: TypeSetting,
): SuggestedOption => ({
  hint: 'If that marks a missing value',
  name: 'missing',
  value: [...missing, ...markers],
});

const shown = (cell: string): string => quote(clip(cell, 40));

const areNumerals = (cells: readonly string[], style: NumberStyle): boolean =>
  cells.every((cell) => numeralOf(cell, style) !== undefined);

/** True for a column of numbers with a comma that cannot be a thousands separator. */
const showsDecimalComma = ({ cells, declared }: SampledColumn): boolean =>
  !(declared?.type === 'leaf' && declared.kind === 'text') &&
  areNumerals(cells, COMMA) &&
  cells.some((cell) => cell.includes(',') && !looksGrouped(cell, '.'));

/** A cell whose value depends on the decimal mark, if no other cell of its column decides that. */
function ambiguousCell(cells: readonly string[], mark: DecimalMark): string | undefined {
  const decimal = mark === ',' ? '.' : ',';
  const marked = cells.filter((cell) => cell.includes(mark));
  const areGrouped = marked.every((cell) => looksGrouped(cell, decimal));
  return areGrouped && areNumerals(cells, { decimal, isGrouped: true }) ? marked[0] : undefined;
}

/** The decimal mark that some column of the file clearly uses, if any. */
function markShownBy(columns: readonly SampledColumn[]): DecimalMark | undefined {
  if (columns.some(showsDecimalComma)) return ',';
  const showsPoint = ({ cells }: SampledColumn): boolean =>
    areNumerals(cells, POINT) &&
    cells.some((cell) => cell.includes('.') && !looksGrouped(cell, ','));
  return columns.some(showsPoint) ? '.' : undefined;
}

/** Semicolons are usual where the point is a thousands separator. */
function noteDoubtfulPoint(
  { name, cells }: SampledColumn,
  { delimiter, onNote }: TypeSetting,
): void {
  const doubtful = delimiter === ';' ? ambiguousCell(cells, '.') : undefined;
  if (doubtful === undefined || !areNumerals(cells, POINT)) return;
  onNote({
    problem: `The point in ${shown(doubtful)}, in ${quote(name)}, is read as a decimal mark.`,
    option: { hint: 'If it separates thousands', name: 'decimal', value: ',' },
  });
}

/** Returns `undefined` for a column whose numbers could be read in two ways. */
function styleOf(
  column: SampledColumn,
  shownMark: DecimalMark | undefined,
  setting: TypeSetting,
): NumberStyle | undefined {
  const { name, cells } = column;
  const { decimal, delimiter, onNote } = setting;
  if (decimal) return decimal === ',' ? COMMA : GROUPED_POINT;
  const hasDecimalCommas = shownMark === ',';
  if (!shownMark) noteDoubtfulPoint(column, setting);
  if (showsDecimalComma(column)) {
    if (delimiter === ',')
      onNote({
        problem: `The commas in ${quote(name)} are read as decimal marks.`,
        option: { hint: 'To say so', name: 'decimal', value: ',' },
      });
    return COMMA;
  }
  const doubtful =
    ambiguousCell(cells, ',') ?? (hasDecimalCommas ? ambiguousCell(cells, '.') : undefined);
  if (doubtful === undefined)
    return hasDecimalCommas && !cells.some((cell) => cell.includes('.')) ? COMMA : POINT;
  if (!column.declared) {
    const likely = hasDecimalCommas || delimiter === ';' ? ',' : '.';
    onNote({
      problem: `${quote(name)} stays text, since ${shown(doubtful)} could have a thousands separator.`,
      option: {
        hint: 'To read numbers, name the decimal mark: for example',
        name: 'decimal',
        value: likely,
      },
    });
  }
  return undefined;
}

/** Text loses nothing, but a comparison with a number would then quietly match no row. */
function emptyColumn(name: string, style: NumberStyle, { onNote }: TypeSetting): ColumnType {
  let isFirst = true;
  return {
    holds: 'text',
    read(cell) {
      if (isFirst && losslessNumber(cell, style) !== undefined)
        onNote({
          problem: `${quote(name)} is empty in the first rows, so it is text.`,
          option: suggestType(`To read ${shown(cell)} as a number`, name, 'number'),
        });
      isFirst = false;
      return TEXT_COLUMN.read(cell);
    },
  };
}

/** If at least this share of cells are numbers, the others are more likely typos than a sign of a text column. */
const MOSTLY = 0.8;

/** Where a column looks like numbers, it would be a surprise that it sorts as text. */
function noteWhyText(
  name: string,
  cells: readonly string[],
  style: NumberStyle,
  setting: TypeSetting,
): void {
  const { onNote } = setting;
  const others = cells.filter((cell) => losslessNumber(cell, style) === undefined);
  const numerals = others.map((cell) => numeralOf(cell, style));
  const lead = `${quote(name)} stays text, since`;
  const problem = `${lead} ${shown(others[0]!)} is not a number.`;
  const asText = suggestType('If it is text', name, 'text');
  if (numerals.every((numeral) => isLosslessNumeral(numeral ?? '')))
    onNote({
      problem: `${lead} no number can hold ${shown(others[0]!)}.`,
      option: suggestType('To have it rounded', name, 'number'),
    });
  else if (others.length < cells.length && others.every(isMissingMarker))
    onNote({ problem, option: suggestMissing(markersIn(others), setting), otherOption: asText });
  else if (!numerals.some(Boolean) && cells.length - others.length >= MOSTLY * cells.length)
    onNote({ problem: `${problem} Fix such cells or empty them.`, option: asText });
}

/** Dates that are not in ISO 8601 would sort alphabetically. */
function noteDates(name: string, cells: readonly string[], { onNote }: TypeSetting): void {
  const example = cells.find((cell) => readISO(cell) === undefined);
  const dates = example !== undefined && findDateColumn(cells);
  if (!dates) return;
  const problem = `${quote(name)} holds dates such as ${shown(dates.ambiguous ?? example)}, which stay text.`;
  onNote(
    dates.ambiguous
      ? {
          problem: `${problem} They could start with the day or with the month, so convert them with their format.`,
          isAboutDates: true,
        }
      : {
          problem,
          option: suggestType(
            'To convert them to ISO 8601',
            name,
            dates.hasTime ? 'timestamp' : 'date',
          ),
          isAboutDates: true,
        },
  );
}

function foundType(
  { name, cells }: SampledColumn,
  style: NumberStyle,
  setting: TypeSetting,
): ColumnType {
  if (!cells.length) return emptyColumn(name, style, setting);
  const fitting = [numberColumn(style), BOOLEAN_COLUMN].find(({ read }) =>
    cells.every((cell) => read(cell) !== undefined),
  );
  if (fitting) return fitting;
  noteWhyText(name, cells, style, setting);
  noteDates(name, cells, setting);
  return TEXT_COLUMN;
}

export function findTypes(columns: readonly SampledColumn[], given: TypeSetting): ColumnType[] {
  const shownMark = markShownBy(columns);
  return columns.map((column) => {
    const { name, declared, cells } = column;
    const setting = {
      ...given,
      onNote: (notice: Notice) => given.onNote({ ...notice, column: name }),
    };
    if (declared?.type === 'leaf' && declared.kind === 'text')
      return declaredColumn(declared, POINT, cells)!;
    const style = styleOf(column, shownMark, setting);
    // An ambiguous column with a declared type gets a style in which its cells fail, so that it
    // raises an error.
    const failing = areNumerals(cells, POINT) ? { ...COMMA, isGrouped: false } : POINT;
    const own = declared && declaredColumn(declared, style ?? failing, cells);
    return own ?? (style ? foundType(column, style, setting) : TEXT_COLUMN);
  });
}
