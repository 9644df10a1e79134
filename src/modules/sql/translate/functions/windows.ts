import { raw, sql, type Sql } from '../../fragment/Sql';
import { opened, scalar } from '../values/scalars';
import { isMissingConstant, withSignedZero } from '../values/Value';
import { wholeNumber } from './aggregates';
import { fromOtherRow } from './ends';
import type { WindowTranslation } from './FunctionTable';

export const rowNumberSql: WindowTranslation = ({ inOrder }) =>
  wholeNumber(inOrder(raw('row_number()')));

export const rankSql: WindowTranslation = ({ withTies }) => wholeNumber(withTies(raw('rank()')));

export const runningSql: WindowTranslation = ({ soFar }, { aggregate }) => aggregate(soFar);

export const movingSql: WindowTranslation = (window, { aggregate }, size: number) =>
  aggregate(window.latest(size));

export const previousSql: WindowTranslation = ({ inOrder, context }, input) => {
  const value = input.value();
  const lag = (own: Sql): Sql => inOrder(sql`lag(${own})`);
  if (isMissingConstant(value)) return value;
  if (value.type === 'json') return { ...value, sql: lag(opened(value, context)), isColumn: false };
  const single = scalar(value, context);
  return fromOtherRow(single, lag(withSignedZero(single)));
};
