// Converts a present value to its output, or to a `Failure`.
import { equals } from '../../../core/values/compare';
import { isDate, isObject } from '../../../core/values/kinds';
import { calendarOf, toDateTime, toDay } from '../convert/date';
import { deepCopy } from '../convert/deepCopy';
import type { DateSettings, Field, FieldType } from '../descriptors/Field';
import { Halt, Pending, refuse, refuseToWait } from '../outcome/outcome';
import { toJSON } from './nesting';

export type Encoding = (value: unknown) => unknown;

export function dayEncoding(settings: DateSettings): Encoding {
  const calendar = calendarOf(settings);
  const { format } = calendar;
  const dayOf = toDay({ ...calendar, dayFirst: undefined, format: undefined });
  return (value) => {
    if (!format && !isDate(value)) return value;
    const day = dayOf(value);
    return format && typeof day === 'string' ? format.write(new Date(day)) : day;
  };
}

export function instantEncoding(settings: DateSettings): Encoding {
  const { format, zone } = calendarOf(settings);
  const instantOf = toDateTime({ dayFirst: undefined, format: undefined, zone });
  return (value) => {
    if (!format && !isDate(value)) return value;
    const date = instantOf(value);
    if (!isDate(date)) return date;
    return format ? format.write(date, zone) : date.toISOString();
  };
}

/** A key is found as text too, since a CSV cell holds the number 1 as "1". */
const normalized = (key: unknown): unknown => (isObject(key) ? key : String(key));

export function mappingEncoding(
  { entries, strict, asJson }: Extract<FieldType, { kind: 'mapping' }>,
  field: Field,
): Encoding {
  const table = new Map([
    ...entries.map(([key, value]) => [normalized(key), value] as const),
    ...entries,
  ]);

  function lookUp(value: unknown): unknown {
    const key = table.has(value) ? value : normalized(value);
    if (table.has(key)) return deepCopy(table.get(key)) ?? null;
    const otherwise = field.default?.get() ?? null;
    if (otherwise instanceof Pending)
      refuseToWait('only synchronous functions for emit', otherwise);
    // The record holds the default where the input had nothing.
    const isAllowed = !strict || otherwise instanceof Halt || equals(value, otherwise);
    return isAllowed ? otherwise : refuse(value, 'is not in the mapping, which is strict');
  }
  return (value) => {
    const mapped = lookUp(value);
    return asJson && mapped != null && !(mapped instanceof Halt) ? toJSON(mapped) : mapped;
  };
}
