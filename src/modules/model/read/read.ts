// Fields hold models and models hold fields, so the two are compiled side by side.
import { type Dictionary, isArray, isRecord } from '../../../core/values/kinds';
import { toArray, toBoolean, toListOfOneOrMore, toObject, toText } from '../convert/basic';
import { calendarOf, toDateTime, toDay } from '../convert/date';
import { toInteger, toNumber } from '../convert/number';
import { toChoice } from '../convert/toChoice';
import {
  type ByType,
  byType,
  type Field,
  type ModelLayout,
  type NamedField,
  type Stage,
} from '../descriptors/Field';
import { memoize } from '../descriptors/memoize';
import { mapItems } from '../outcome/mapItems';
import { fail, Halt, refuse } from '../outcome/outcome';
import { createReader } from './createReader';
import { fetchOf, type Positions } from './fetchOf';
import { entriesOf, isForm } from './forms';
import { continueField, interpret } from './interpret';
import { pipelineOf } from './pipelineOf';
import type { Plan, RecordReader, RowKind } from './Plan';

type Conversion = Stage['run'] | undefined;

const asItIs = (): undefined => undefined;

function toListOf(item: Field | undefined, single: boolean): Conversion {
  const toList = single ? toListOfOneOrMore : toArray;
  if (!item) return toList;
  const pipeline = pipelineOf(item, conversionOf(item), 'object');
  const readItem = (value: unknown): unknown => continueField(pipeline, value, 0);
  return (value) => {
    const items = toList(value);
    return items === null || items instanceof Halt ? items : mapItems(items as unknown[], readItem);
  };
}

const CONVERSIONS: ByType<Conversion> = {
  any: asItIs,
  hidden: asItIs,
  null: asItIs,
  json: asItIs,
  mapping: asItIs,
  string: () => toText,
  nullString: () => toText,
  int: toInteger,
  nullInt: toInteger,
  number: toNumber,
  boolean: () => toBoolean,
  date: (type) => toDay(calendarOf(type)),
  dateTime: (type) => toDateTime(calendarOf(type)),
  enum: ({ values }) => toChoice(values),
  object: () => toObject,
  array: ({ item, single }) => toListOf(item, single),
  model: ({ layout }) => readerOf(layout),
};

/** From a present value to one of the field's type. With none, the value is taken as it is. */
export const conversionOf = (field: Field): Conversion => byType(CONVERSIONS, field);

function rowReader(layout: ModelLayout, rowKind: RowKind, positions?: Positions): RecordReader {
  const plans = layout.fields.map((named): Plan => {
    const [key, field] = named;
    const plan = {
      key,
      ...pipelineOf(field, conversionOf(field), rowKind),
      ...fetchOf(layout, named, rowKind, positions),
    };
    return layout.isPartial ? { ...plan, default: undefined } : plan;
  });
  // A generated reader writes every key of the record.
  return layout.isPartial ? (row) => interpret(plans, row) : createReader(plans);
}

export function arrayReader(layout: ModelLayout, positions?: Positions): RecordReader {
  const readsCells = ([, { source }]: NamedField): boolean =>
    source.kind === 'row' || (source.kind === 'column' && typeof source.column === 'number');
  if (positions || layout.fields.some(readsCells)) return rowReader(layout, 'array', positions);
  return () =>
    fail(
      'is an array, not an object: to read array rows, give fields a position in from, or scan with header: true',
    );
}

/** Reads any input. It gives an outcome: the record, or a `Halt`. */
export const readerOf = /* @__PURE__ */ memoize((layout: ModelLayout): Stage['run'] => {
  let readObject: RecordReader | undefined;
  let readForm: RecordReader | undefined;
  let readArray: RecordReader | undefined;
  return (input) => {
    if (isRecord(input)) return (readObject ??= rowReader(layout, 'object'))(input);
    if (isForm(input)) return (readForm ??= rowReader(layout, 'form'))(entriesOf(input));
    if (!isArray(input)) return refuse(input, 'is not an object');
    return (readArray ??= arrayReader(layout))(input as object as Dictionary);
  };
});
