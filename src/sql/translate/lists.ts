// `some`, `every`, `includes`, `contains` and `in`.
import type { ListType } from '../../typing/DataType';
import { isArray, isIterable, isObject, isPlainObject, tagOf } from '../../values/kinds';
import type { PlacedElements } from '../dialects/Dialect';
import { caseOf, sql } from '../source/Sql';
import { refuse } from '../source/TranslationError';
import { all, any, asValue, certain, conditionOn, NEVER, not } from './conditions';
import type { Context } from './Context';
import { equal, isAmong } from './equality';
import { ascending, type OrderTerm } from './ordering';
import { isMissing, present, refuseUntyped, scalar } from './scalars';
import { jsonLeaf, jsonValue } from './stored';
import { search, soughtIn } from './textMethods';
import {
  computed,
  type Condition,
  constant,
  isTextual,
  isUntyped,
  type Json,
  type Value,
} from './Value';

type JsonList = Json & { readonly shape: ListType };
export type ItemTest = (item: Value) => Condition;

export const isJsonList = (value: Value): value is JsonList =>
  value.type === 'json' && value.shape.type === 'list';

/** Those of a list whose length is known beforehand. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  if (value.type === 'tuple') return value.items;
  return value.type === 'constant' && isArray(value.value) ? value.value.map(constant) : undefined;
}

export function checkedList(list: Value): JsonList {
  if (isUntyped(list)) refuseUntyped();
  return isJsonList(list)
    ? list
    : refuse('It needs a list. Declare a JSON column as one, as in [{ name: "text" }].');
}

/** A list as a table, with a row for each item. A missing list has none. */
export function itemRows(
  list: JsonList,
  context: Context,
): PlacedElements & { readonly item: Value; readonly order: OrderTerm } {
  const elements = context.dialect.json.placedElements(
    present(list, context),
    context.alias('item'),
  );
  return {
    ...elements,
    item: jsonValue(list.shape.item, elements.json, elements.bare, list.name, context),
    order: ascending(computed('int', elements.place, false)),
  };
}

/** False for a missing list. */
function hasItem(list: JsonList, test: ItemTest, context: Context): Condition {
  const alias = context.alias('item');
  const shape = list.shape.item;
  const element = sql`${alias}.value`;
  const passes = test(
    shape.type === 'leaf'
      ? jsonLeaf(shape, element, context)
      : { type: 'json', shape, sql: element, name: list.name, isColumn: false },
  );
  if (passes === NEVER) return NEVER;
  const elements = context.dialect.json.elements(present(list, context), shape.type === 'leaf');
  return certain(sql`EXISTS (SELECT 1 FROM ${elements} AS ${alias} WHERE ${passes.sql})`);
}

/** As `hasItem` for one that equals `sought`, and such that an index of the list can serve. */
function holds(list: JsonList, sought: Value, context: Context): Condition {
  const found = hasItem(list, (element) => equal(element, sought, context), context);
  const { item } = list.shape;
  const value = sought.type === 'constant' ? sought.value : undefined;
  const isPlain =
    item.type === 'leaf' &&
    (item.kind === 'text'
      ? typeof value === 'string'
      : item.kind === 'int' && Number.isSafeInteger(value));
  const near =
    isPlain && context.dialect.json.mayHold(list.sql, list.stored, value as string | number);
  return near ? { ...all([certain(near), found]), strict: found.strict } : found;
}

export function quantify(
  name: 'some' | 'every',
  given: Value,
  test: ItemTest,
  context: Context,
): Value {
  const items = itemsOf(given);
  if (items) return asValue((name === 'some' ? any : all)(items.map(test)));
  const list = checkedList(given);
  if (name === 'some') return methodResult(list, hasItem(list, test, context), context);
  const noneFails = not(hasItem(list, (item) => not(test(item)), context));
  return methodResult(list, all([not(isMissing(list, context)), noneFails]), context);
}

/** A method of a missing list gives `undefined`. `truth` does not hold there. */
function methodResult(list: JsonList, truth: Condition, context: Context): Value {
  const isPresent = not(isMissing(list, context));
  return { ...computed('boolean', caseOf([[isPresent.sql, truth.strict()]]), true), truth };
}

/** `includes` goes by `===`, which agrees with `eq` only on present text, numbers and booleans. */
export function includes(list: Value, sought: Value, context: Context): Value {
  const item = sought.type === 'recased' ? sought.text : scalar(sought, context);
  const constants = list.type === 'constant' && isArray(list.value) ? list.value : undefined;
  const itemKind =
    isJsonList(list) && list.shape.item.type === 'leaf' ? list.shape.item.kind : undefined;
  const isAlike = constants
    ? constants.every((value) => ['string', 'number', 'boolean'].includes(typeof value))
    : !item.nullable && itemKind !== undefined && itemKind !== 'bigint';
  if (!isAlike || item.kind === 'bigint' || item.kind === 'timestamp') {
    refuse('It tells null from undefined, and one Date from an equal one. Use .contains().');
  }
  return isJsonList(list)
    ? methodResult(list, holds(list, sought, context), context)
    : asValue(isAmong(sought, constants!, context));
}

function inConstant(collection: object, item: Value, context: Context): Condition {
  if (isPlainObject(collection)) refuse("It looks among an object's keys. Give them as an array.");
  const tag = tagOf(collection);
  if (!isIterable(collection) || !(isArray(collection) || tag === 'Set' || tag === 'Map')) {
    refuse('It needs an array, a Set or a Map. Give an array.');
  }
  return isAmong(
    item,
    isArray(collection) ? collection : [...(collection as Set<unknown>).keys()],
    context,
  );
}

export function contains(collection: Value, item: Value, context: Context): Condition {
  if (collection.type === 'constant' && typeof collection.value !== 'string') {
    return isObject(collection.value) ? inConstant(collection.value, item, context) : NEVER;
  }
  if (collection.type === 'tuple')
    return any(collection.items.map((other) => equal(item, other, context)));
  if (isJsonList(collection)) return holds(collection, item, context);
  if (isUntyped(collection)) refuseUntyped();
  if (collection.type === 'json' || collection.type === 'fields') {
    refuse("It looks among an object's keys. Read the key, and ask .isNil().");
  }
  if (item.type === 'constant' && typeof item.value !== 'string') return NEVER;
  const text = scalar(collection, context, soughtIn(item));
  const part = scalar(item, context);
  return isTextual(text) && isTextual(part)
    ? conditionOn(search('includes', text, part, soughtIn(item), context), text, part)
    : NEVER;
}
