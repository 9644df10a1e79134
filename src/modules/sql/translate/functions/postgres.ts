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
import { datePartSql, parseDateSql, startOfSql } from './dates';
import { endSql, fromArray } from './ends';
import type { FunctionTable } from './FunctionTable';
import { COMMON_METHODS } from './methods';
import { roundingTowardSql, roundSql } from './round';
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
    floor: roundingTowardSql('floor'),
    ceil: roundingTowardSql('ceil'),
    datePart: datePartSql,
    parseDate: parseDateSql,
    parseJSON:
      'Its result has no declared type. Declare the column as JSON, with its shape, and read its fields.',
    entries: 'It is not translated. Read the fields by name.',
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
