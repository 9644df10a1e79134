import { raw, sql, type Sql } from '../../fragment/Sql';
import { opened, scalar } from '../values/scalars';
import { computed, isMissingConstant, withSignedZero } from '../values/Value';
import { wholeNumber } from './aggregates';
import type { WindowTranslation } from './FunctionTable';

export const rowNumberSql: WindowTranslation = ({ inOrder }) =>
  wholeNumber(inOrder(raw('row_number()')));

export const rankSql: WindowTranslation = ({ withTies }) => wholeNumber(withTies(raw('rank()')));

export const runningSql: WindowTranslation = ({ soFar }, { aggregate }) => aggregate(soFar);

export const previousSql: WindowTranslation = ({ inOrder, context }, input) => {
  const value = input.value();
  const lag = (own: Sql): Sql => inOrder(sql`lag(${own})`);
  if (isMissingConstant(value)) return value;
  if (value.type === 'json') return { ...value, sql: lag(opened(value, context)), isColumn: false };
  const single = scalar(value, context);
  const { kind, mayBeNaN, isDouble, isInteger, name } = single;
  return {
    ...computed(kind, lag(withSignedZero(single)), true),
    mayBeNaN,
    isDouble,
    isInteger,
    name,
  };
};
