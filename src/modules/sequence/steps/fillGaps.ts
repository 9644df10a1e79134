import type { Flat, IsAny, Untyped } from '../../../core/types/helpers';
import { checkOptions, type OptionRule, reject } from '../../../core/values/errors';
import { readISO } from '../../../core/values/isoTime';
import { readKey, writeKey } from '../../../core/values/keys';
import { type Dictionary, isArray, isPlainObject } from '../../../core/values/kinds';
import { valuesFor } from '../../../core/values/rowErrors';
import { quote, showKey } from '../../../core/values/show';
import { type DayUnit, firstDayOf, timeOf } from '../../../functions/scalar/startOf';
import { KeyIndex } from '../../../internal/keys/KeyIndex';
import { listed } from '../../../internal/messages/nearest';
import { ANYTHING } from '../../../internal/steps/optionRules';
import { DAY_MILLISECONDS, dayOf, isOrdinaryTime } from '../../../internal/time/days';
import { ISO_DAY } from '../../../internal/time/isoForms';
import { plainRecord } from './copyWith';

export interface GapOptions<By, With> {
  /** The length of a period. The column holds the first day of each, as `startOf` gives it. */
  readonly every: DayUnit;
  /** The column or columns whose groups are each filled. */
  readonly by?: By | readonly By[] | undefined;
  /** A day or a time in the first period. By default that is the earliest period of all the rows. */
  readonly from?: string | Date | undefined;
  /** A day or a time in the last period. By default that is the latest period of all the rows. */
  readonly to?: string | Date | undefined;
  /** The values of the other columns in an added row. Those that it leaves out are `undefined`. */
  readonly with?: With | undefined;
}

export type ColumnName<Row> = IsAny<Row> extends true ? string : keyof Row & string;

/** The row that `fillGaps` gives. */
export type Filled<Row, Kept, With> =
  IsAny<Row> extends true
    ? Untyped
    : Flat<{
        [Key in keyof Row]:
          Row[Key] | (Key extends Kept ? never : Key extends keyof With ? With[Key] : undefined);
      }>;

const MAX_ADDED_ROWS = 1_000_000;

const MONTHS_IN = { year: 12, quarter: 3, month: 1 };
const UNITS: readonly DayUnit[] = ['day', 'week', 'month', 'quarter', 'year'];

const EVERY: OptionRule = [`one of ${UNITS.join(', ')}`, (unit) => UNITS.includes(unit as DayUnit)];
const RULES: Record<keyof GapOptions<never, never>, OptionRule> = {
  every: EVERY,
  by: [
    "a column's name, or an array of names",
    (by) => [by].flat().every((name) => typeof name === 'string'),
  ],
  from: ANYTHING,
  to: ANYTHING,
  with: ['an object such as { revenue: 0 }', isPlainObject],
};

/** The arguments of `fillGaps`, checked. Times are the milliseconds of a midnight in UTC. */
interface Filling {
  readonly column: string;
  readonly every: DayUnit;
  readonly by: readonly string[];
  readonly from: number | undefined;
  readonly to: number | undefined;
  readonly values: Dictionary;
}

export function fillingOf(column: unknown, options: GapOptions<string, Dictionary>): Filling {
  if (typeof column !== 'string')
    reject('fillGaps()', "a column's name, as in fillGaps('month', { every: 'month' })", column);
  checkOptions('fillGaps()', options ?? {}, RULES);
  if (options?.every === undefined) reject('fillGaps(): every', EVERY[0], undefined);

  const [from, to] = (['from', 'to'] as const).map((name) => {
    const refuse = (): never =>
      reject(`fillGaps(): ${name}`, 'a day such as "2024-03-01", or a Date', options[name]);
    if (options[name] === undefined) return undefined;
    const time = typeof options[name] === 'number' ? refuse() : timeOf(options[name], refuse);
    return time !== undefined && isOrdinaryTime(time) ? time : refuse();
  });
  if (from! > to!) throw new RangeError('fillGaps() has from after to. Swap them.');

  const by = [options.by ?? []].flat();
  const values = { ...options.with };
  const clash = [column, ...by].find((name) => Object.hasOwn(values, name));
  if (clash !== undefined)
    throw new TypeError(
      `fillGaps() fills in ${showKey(clash)} itself. Leave it out of the option with.`,
    );
  return { column, every: options.every, by, from, to, values };
}

function nextPeriod(start: number, every: DayUnit): number {
  if (every === 'day' || every === 'week')
    return start + (every === 'week' ? 7 : 1) * DAY_MILLISECONDS;
  const date = new Date(start);
  return date.setUTCMonth(date.getUTCMonth() + MONTHS_IN[every]);
}

function checkColumns(rows: readonly Dictionary[], { column, by, values }: Filling): void {
  const absent = [column, ...by, ...Object.keys(values)].find(
    (name) => !rows.some((row) => Object.hasOwn(row, name)),
  );
  if (rows.length && absent !== undefined)
    throw new TypeError(
      `fillGaps() finds the column ${quote(absent)} in no row. The columns are: ${listed(Object.keys(rows[0]!), quote)}.`,
    );
}

/** The rows by group and then by period, with a new row for each period of a group that has none. */
export function fillGaps(items: readonly unknown[], filling: Filling): Dictionary[] {
  const { column, every, by, values } = filling;
  const rows = valuesFor(items, (item) => plainRecord('fillGaps()', item));
  checkColumns(rows, filling);

  // Weeks start on the weekday of the first row, or else on Monday, as they do in `startOf`.
  let weekStart: number | undefined;
  const periodAt = (time: number): number =>
    Number(readISO(firstDayOf(Math.floor(time / DAY_MILLISECONDS), every, weekStart ?? 1)));
  const periods = valuesFor(rows, (row) => {
    const day = readKey(row, column);
    if (day == null) return undefined;
    const time = typeof day === 'string' && ISO_DAY.test(day) ? Number(readISO(day)) : NaN;
    weekStart ??= new Date(time).getUTCDay();
    return isOrdinaryTime(time) && periodAt(time) === time
      ? time
      : reject(
          `fillGaps(): ${showKey(column)}`,
          `the first day of a ${every} (make it with startOf())`,
          day,
        );
  });

  const index = new KeyIndex();
  const groups: number[][] = rows.length || by.length ? [] : [[]];
  let [earliest, latest] = [Infinity, -Infinity];
  rows.forEach((row, position) => {
    (groups[
      index.idOf(
        by.map((name) => readKey(row, name)),
        true,
      )!
    ] ??= []).push(position);
    earliest = Math.min(earliest, periods[position] ?? earliest);
    latest = Math.max(latest, periods[position] ?? latest);
  });
  const first = filling.from === undefined ? earliest : periodAt(filling.from);
  const last = filling.to ?? latest;

  const result: Dictionary[] = [];
  let addedCount = 0;
  function addRow(period: number, model: Dictionary): void {
    if (++addedCount > MAX_ADDED_ROWS)
      throw new RangeError(
        `fillGaps() would add more than ${MAX_ADDED_ROWS} rows from ${dayOf(first)} to ${dayOf(last)}. Give from and to, or a longer period.`,
      );
    const row = {};
    // The keys come in the order of the group's own rows, so that a table lines up.
    for (const key of Object.keys(model))
      writeKey(row, key, by.includes(key) ? model[key] : undefined);
    writeKey(row, column, dayOf(period));
    for (const [key, value] of Object.entries(values))
      writeKey(row, key, isArray(value) ? [...value] : value);
    result.push(row);
  }

  for (const positions of groups) {
    const model = rows[positions[0]!] ?? {};
    // A row with no period comes last, and one outside the range is kept.
    const timeAt = (position: number): number => periods[position] ?? Number.MAX_VALUE;
    let next = first;
    const fillBefore = (end: number): void => {
      for (; next < end && next <= last; next = nextPeriod(next, every)) addRow(next, model);
    };
    for (const position of positions.sort((a, b) => timeAt(a) - timeAt(b))) {
      fillBefore(timeAt(position));
      if (timeAt(position) === next) next = nextPeriod(next, every);
      result.push(rows[position]!);
    }
    fillBefore(Infinity);
  }
  return result;
}
