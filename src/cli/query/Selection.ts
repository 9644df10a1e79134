// The columns of `--select`.
import { fromPath, isSField, pathsOf, toAST } from 'anyfield';
import { parseColumns } from 'anyfield/filter';
import { type Aggregate, Sequence } from 'anyfield/sequence';
import type { Shape } from 'anyfield/shape';
import { calculationOf } from '../../functions/aggregate/replaceTotals';
import { wrongCall } from '../call/Failure';
import type { Column, Columns, Field } from '../call/Row';
import { shapeAt } from './shapes';
import type { Parse } from './TextReader';

/** True for a column that needs only its own row. */
export const isRowColumn = (column: Column): column is Field =>
  isSField(column) && !calculationOf(column);

export const isSummary = (columns: Columns): boolean =>
  columns.some(([, column]) => !isRowColumn(column));

/** An object lists numeric keys such as `2024` first. Parsing the text up to each comma recovers the typed order. */
const parseInOrder: Parse<Columns> = (text, shape, options) => {
  const columns = parseColumns(text, shape, options);
  const order = new Set<string>();
  const isShuffled = Object.keys(columns).some((header) => /^\d+$/.test(header));
  for (const { index } of isShuffled ? text.matchAll(/,/g) : []) {
    try {
      for (const header of Object.keys(parseColumns(text.slice(0, index), shape, options)))
        order.add(header);
    } catch {
      // That comma is inside a column.
    }
  }
  return [...new Set([...order, ...Object.keys(columns)])].map((header) => [
    header,
    columns[header],
  ]);
};

/** Keeps a time column as its original text. As a `Date`, it would print in UTC and lose its microseconds. */
function asWritten(column: Field, shape: Shape): Field {
  const node = toAST(column);
  if (node.kind !== 'call' || node.name !== 'asDate') return column;
  const path: string[] = [];
  let part = node.operand;
  for (; part.kind === 'property'; part = part.object) path.unshift(part.key);
  return part.kind === 'root' && shapeAt(shape, path) === 'timestamp?' ? fromPath(path) : column;
}

const withoutBackticks = (header: string): string => /^`([^`\\]+)`$/.exec(header)?.[1] ?? header;

/** The library's own messages would speak of `summarize` and `annotate`. */
function checkSummary(columns: Columns): void {
  const keys = columns.filter(([, column]) => isRowColumn(column));
  for (const [header, column] of columns.filter((entry) => !keys.includes(entry))) {
    try {
      Sequence([]).summarize(Object.fromEntries([...keys, [header, column]]));
    } catch {
      wrongCall(
        `--select: ${header} needs single rows, but an aggregate makes one row of each group. Outside an aggregate, use only constants and the other columns; window functions are not available here.`,
      );
    }
  }
}

export const parseSelection: Parse<Columns> = (text, shape, options) => {
  const parsed = parseInOrder(text, shape, options);
  const headers = parsed.map(([header]) => withoutBackticks(header));
  const repeated = headers.find((header, i) => headers.indexOf(header) < i);
  if (repeated)
    wrongCall(`--select: Two columns are named ${repeated}. Give one another name, with "as".`);
  // Group keys have to stay parsed, since the same time can be written in many ways.
  const isGrouped = isSummary(parsed);
  if (isGrouped) checkSummary(parsed);
  return parsed.map(([, column], i) => [
    headers[i]!,
    isGrouped ? column : asWritten(column as Field, shape),
  ]);
};

/** The paths whose types matter. A field that is only shown may hold anything. */
export function pathsUsedBy(columns: Columns): string[][] {
  return columns.flatMap(([, column]) => {
    if (!isSField(column))
      return (column as Aggregate).of ? pathsOf((column as Aggregate).of!) : [];
    return toAST(column).kind === 'property' && !isSummary(columns) ? [] : pathsOf(column as Field);
  });
}
