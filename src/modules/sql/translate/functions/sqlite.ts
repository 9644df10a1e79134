import { asDate, asNumber } from '../values/conversions';
import type { Value } from '../values/Value';
import {
  COUNT_DISTINCT_SQL,
  COUNT_SQL,
  extremeSql,
  LIST_SQL,
  MEAN_SQL,
  MEDIAN_FROM_ROW_NUMBERS,
  SUM_SQL,
} from './aggregates';
import type { FunctionTable } from './FunctionTable';
import { COMMON_METHODS } from './methods';
import { roundSql } from './round';
import { startOfSql } from './startOf';
import { previousSql, rankSql, rowNumberSql, runningSql } from './windows';

export const SQLITE_FUNCTIONS: FunctionTable = {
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
    median: {
      total: 'SQLite has no median. Take list() of the values, and calculate it from that.',
      overWindow: MEDIAN_FROM_ROW_NUMBERS,
    },
    min: extremeSql('min'),
    max: extremeSql('max'),
    list: LIST_SQL,
  },
  windows: { rowNumber: rowNumberSql, rank: rankSql, running: runningSql, previous: previousSql },
  methods: COMMON_METHODS,
};
