// The columns of `--select`, `--annotate` and the other flags that take a list of them.
import { fromPath, isSField, toAST } from 'anyfield';
import { parseColumns, ParseError, type FilterOptions } from 'anyfield/filter';
import type { Shape } from 'anyfield/shape';
import { calculationOf } from '../../functions/aggregate/replaceTotals';
import { wrongCall } from '../call/Failure';
import type { Column, Columns, Field, Row } from '../call/Row';
import { itemsOf, withoutBackticks, type Item } from '../call/tokens';
import { plainPathOf } from './likelyMistakes';
import type { SampledFields } from './SampledFields';
import { isFields, shapeAt } from './shapes';
import type { Parse } from './TextReader';

export interface Selection {
  readonly columns: Columns;
  readonly items: readonly Item[];
  /** If there is a `*`, how many of the columns come before it. */
  readonly starAt: number | undefined;
  readonly isDistinct: boolean;
}

const DISTINCT = /^\s*distinct(?=[\s*`])\s*/i;

/** True for a column that needs only its own row. */
export const isRowColumn = (column: Column): column is Field =>
  isSField(column) && !calculationOf(column);

export const isSummary = (columns: Columns): boolean =>
  columns.some(([, column]) => !isRowColumn(column));

/** The path of a column that is just a field. A time field counts, though it is wrapped in its conversions. */
export function fieldPathOf(column: Column, shape: Shape): string[] | undefined {
  if (!isRowColumn(column)) return undefined;
  const node = toAST(column);
  if (node.kind !== 'call' || node.name !== 'asDate') return plainPathOf(node);
  const { operand } = node;
  const path = plainPathOf(
    operand.kind === 'operator' && operand.name === 'apply' ? operand.operands[0]! : operand,
  );
  return path && shapeAt(shape, path) === 'timestamp?' ? path : undefined;
}

/** Keeps a time field as its original text. As a `Date`, it would print in UTC and lose its microseconds. */
export function asWritten(column: Column, shape: Shape): Column {
  const path = fieldPathOf(column, shape);
  return path && toAST(column as Field).kind === 'call' ? fromPath(path) : column;
}

/** The column as a key of groups. A time stays parsed, since the same time can be written in many ways. */
export function asKey(column: Column, shape: Shape, fields: SampledFields): Column {
  const path = fieldPathOf(column, shape);
  const exact =
    path && shapeAt(shape, path) === 'timestamp?' && fields.conversionFor(path, 'identity');
  return exact ? fromPath<Row, unknown>(path).apply(exact.convert) : column;
}

/** The items are parsed one by one too, since an object would list a header such as `2024` first. */
export const parseList: Parse<Selection> = (text, shape, options) => {
  const items = itemsOf(text);
  const hasStar = items.some((item) => item.text === '*');
  // With no rows, there are no fields for the star to stand for.
  if (!hasStar || isFields(shape)) parseColumns(text, shape, options);
  const columns = new Map<string, Column>();
  const fromStar = new Set<string>();
  let starAt: number | undefined;
  for (const item of items) {
    if (item.text === '*') starAt ??= columns.size;
    for (const [typed, column] of item.text === '*'
      ? []
      : Object.entries(parseColumns(item.text, shape, options))) {
      const header = withoutBackticks(typed);
      const isStarred = item.text.endsWith('*');
      if (columns.has(header) && isStarred) continue;
      if (columns.has(header) && !fromStar.delete(header))
        wrongCall(`Two columns are named ${header}. Give one another name, with "as".`);
      if (isStarred) fromStar.add(header);
      columns.set(header, column);
    }
  }
  return { columns: [...columns], items, starAt, isDistinct: false };
};

function parses(text: string, shape: Shape, options: FilterOptions): boolean {
  try {
    return Boolean(parseColumns(text, shape, { ...options, onUnknown: undefined }));
  } catch {
    return false;
  }
}

/** As `parseList`, with SQL's `distinct` in front, unless that is the name of a field. */
export const parseSelection: Parse<Selection> = (text, shape, options) => {
  const [keyword] = DISTINCT.exec(text) ?? [];
  if (!keyword || (isFields(shape) && parses(text, shape, options)))
    return parseList(text, shape, options);
  try {
    return { ...parseList(text.slice(keyword.length), shape, options), isDistinct: true };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const { problem, position, end, suggestion } = error;
    throw new ParseError(
      problem,
      position + keyword.length,
      end + keyword.length,
      suggestion && keyword + suggestion,
    );
  }
};
