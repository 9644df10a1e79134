import { clip, quote } from '../../../core/values/show';
import { isMissingMarker } from '../../../internal/parsing/missingMarkers';
import { toISOText } from '../../../internal/time/formats/dateColumn';
import { ReadError } from '../input/ReadError';
import type { ColumnType } from './ColumnType';
import { suggestMissing, suggestType, type TypeSetting } from './findTypes';
import { numeralOf } from './numbers';

const MARKS = ['.', ','] as const;

/** The error for a cell that does not fit the type of its column. */
export function cellError(
  name: string,
  type: ColumnType,
  cell: string,
  line: number,
  setting: TypeSetting,
): ReadError {
  const problem = `${quote(name)} holds ${type.holds}, but has ${quote(clip(cell, 40))} here.`;
  if (isMissingMarker(cell))
    return new ReadError(
      problem,
      line,
      suggestMissing([cell.trim()], setting),
      suggestType('If the column is text', name, 'text'),
    );
  if (
    type.isDayOrderOpen &&
    toISOText(cell, true) &&
    toISOText(cell, false) &&
    !toISOText(cell, undefined)
  )
    return new ReadError(
      `${problem} It could start with the day or with the month, and the first rows do not show which.`,
      line,
      suggestType('To convert it yourself with its format', name, 'text'),
    );

  const decimal = MARKS.find((mark) => numeralOf(cell, { decimal: mark, isGrouped: true }));
  const isMarkInDoubt =
    !setting.decimal && type.holds.includes('numbers') && /,|^[^.]*(\.\d{3})+$/.test(cell);
  return new ReadError(
    problem,
    line,
    decimal && isMarkInDoubt
      ? { hint: 'Name the decimal mark: for example', name: 'decimal', value: decimal }
      : suggestType('Fix the cell. Or, to read the column as text', name, 'text'),
  );
}
