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
import { endSql, fromJsonList } from './ends';
import type { FunctionTable } from './FunctionTable';
import { COMMON_METHODS } from './methods';
import { roundingTowardSql, roundSql } from './round';
import { MEDIAN_FROM_ROW_NUMBERS, QUANTILE_FROM_ROW_NUMBERS } from './statistics';
import { movingSql, previousSql, rankSql, rowNumberSql, runningSql } from './windows';

export const SQLITE_FUNCTIONS: FunctionTable = {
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
    median: {
      total: 'SQLite has no median. Take list() of the values, and calculate it from that.',
      overWindow: MEDIAN_FROM_ROW_NUMBERS,
    },
    min: extremeSql('min'),
    max: extremeSql('max'),
    list: LIST_SQL,
    first: endSql('first', fromJsonList),
    last: endSql('last', fromJsonList),
    quantile: {
      total: 'SQLite has no quantile. Take list() of the values, and calculate it from that.',
      overWindow: QUANTILE_FROM_ROW_NUMBERS,
    },
    stddev:
      'SQLite has no standard deviation. Take list() of the values, and calculate it from that.',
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
