import { asDate, asNumber } from '../values/conversions';
import type { Value } from '../values/Value';
import {
  COUNT_DISTINCT_SQL,
  COUNT_SQL,
  extremeSql,
  LIST_SQL,
  MEAN_SQL,
  SUM_SQL,
} from './aggregates';
import { endSql, fromArray } from './ends';
import type { FunctionTable } from './FunctionTable';
import { COMMON_METHODS } from './methods';
import { roundSql } from './round';
import { startOfSql } from './startOf';
import {
  MEDIAN_FROM_ROW_NUMBERS,
  medianByPercentiles,
  QUANTILE_SQL,
  STDDEV_SQL,
} from './statistics';
import { movingSql, previousSql, rankSql, rowNumberSql, runningSql } from './windows';

export const POSTGRES_FUNCTIONS: FunctionTable = {
  scalars: {
    asNumber: (context, value: Value) => asNumber(value, context),
    asDate: (context, value: Value) => asDate(value, context),
    round: roundSql,
    startOf: startOfSql,
  },
  aggregates: {
    count: COUNT_SQL,
    countDistinct: COUNT_DISTINCT_SQL,
    sum: SUM_SQL,
    mean: MEAN_SQL,
    median: { total: medianByPercentiles, overWindow: MEDIAN_FROM_ROW_NUMBERS },
    min: extremeSql('min'),
    max: extremeSql('max'),
    list: LIST_SQL,
    first: endSql('first', fromArray),
    last: endSql('last', fromArray),
    quantile: QUANTILE_SQL,
    stddev: STDDEV_SQL,
  },
  windows: {
    rowNumber: rowNumberSql,
    rank: rankSql,
    running: runningSql,
    previous: previousSql,
    moving: movingSql,
  },
  methods: COMMON_METHODS,
};
