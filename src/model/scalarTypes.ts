import { isDate } from '../values/kinds';
import { toBoolean, toText } from './convert/basic';
import { type DateOptions, dayOf, toDateTime, toDay } from './convert/date';
import { compileDateFormat } from './convert/DateFormat';
import { type NumberOptions, toInteger, toNumber } from './convert/number';
import type { FieldType } from './FieldType';

export const anyType = (): FieldType => ({ schema: () => ({}) });

export const nullStringType = (): FieldType => ({
  convert: toText,
  schema: () => ({ type: 'string' }),
});

export const stringType = (): FieldType => ({ ...nullStringType(), empty: () => '' });

export const nullIntType = (options: NumberOptions): FieldType => ({
  convert: toInteger(options),
  schema: () => ({ type: 'integer' }),
});

export const intType = (options: NumberOptions): FieldType => ({
  ...nullIntType(options),
  empty: () => 0,
});

export const numberType = (options: NumberOptions): FieldType => ({
  convert: toNumber(options),
  schema: () => ({ type: 'number' }),
});

export const booleanType = (): FieldType => ({
  convert: toBoolean,
  empty: () => false,
  schema: () => ({ type: 'boolean' }),
});

export const hiddenType = (): FieldType => ({ ...anyType(), isHidden: true });

export const nullType = (): FieldType => ({
  ignoresInput: true,
  encode: () => null,
  schema: () => ({ type: 'null' }),
});

/** The schema has a `pattern`, since a strict validator refuses a `format` that it was not taught. */
const temporalType =
  (
    converter: typeof toDay | typeof toDateTime,
    toISO: (date: Date) => string,
    isoPattern: string,
  ) =>
  ({ dayFirst, format }: DateOptions): FieldType => {
    const compiled = format === undefined ? undefined : compileDateFormat(format);
    const fromISO = toDateTime(undefined);
    return {
      convert: converter(dayFirst, compiled),
      encode(value) {
        if (!compiled && !isDate(value)) return value;
        const date = fromISO(value);
        if (!isDate(date)) return date;
        return compiled ? compiled.write(date) : toISO(date);
      },
      schema: () => (compiled ? { type: 'string' } : { type: 'string', pattern: isoPattern }),
    };
  };

export const dateType = /* @__PURE__ */ temporalType(toDay, dayOf, '^\\d{4}-\\d\\d-\\d\\d$');
export const dateTimeType = /* @__PURE__ */ temporalType(
  toDateTime,
  (date) => date.toISOString(),
  '^[+-]?\\d+-\\d\\d-\\d\\dT[\\d:.]+Z$',
);
