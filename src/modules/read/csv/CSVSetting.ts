import type { CellPatterns } from '../../../internal/parsing/readerHooks';
import type { DataType } from '../../../internal/shapes/DataType';
import type { DecimalMark } from './numbers';

/** The options of `readCSV`, checked. */
export interface CSVSetting {
  readonly declared: ReadonlyMap<string, DataType> | 'text';
  /** `undefined` if the first row is taken as the header only because nothing else was said. */
  readonly header: boolean | 'none' | readonly string[] | undefined;
  readonly delimiter: string | undefined;
  readonly decimal: DecimalMark | undefined;
  readonly skip: number | undefined;
  readonly missing: readonly string[];
  readonly ragged: boolean;
  readonly comment: string | undefined;
  readonly escape: string | undefined;
  readonly quote: string | false | undefined;
  /** If it is given, the other columns are neither converted nor checked after the sample. */
  readonly usedColumns: ReadonlySet<string> | undefined;
  readonly unchangedCells: CellPatterns | undefined;
}

export const hasHeaderRow = ({ header = true }: CSVSetting): boolean => header === true;
