// `some`, `every`, `includes`, `contains` and `in`.
import { isArray, isIterable, isObject, isPlainObject, tagOf } from '../../values/kinds';
import type { ListType } from '../columns/DataType';
import { caseOf, sql } from '../source/Sql';
import { refuse } from '../source/TranslationError';
import { all, any, asValue, certain, NEVER, not, conditionOn } from './conditions';
import type { Context } from './Context';
import { equal, isAmong } from './equality';
import { isMissing, present, scalar } from './scalars';
import { jsonLeaf } from './stored';
import { search, soughtIn } from './textMethods';
import { computed, type Condition, constant, isTextual, type Json, type Value } from './Value';

type JsonList = Json & { readonly shape: ListType };
export type ItemTest = (item: Value) => Condition;

export const isJsonList = (value: Value): value is JsonList =>
  value.type === 'json' && value.shape.type === 'list';

/** Those of a list whose length is known beforehand. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  if (value.type === 'tuple') return value.items;
  return value.type === 'constant' && isArray(value.value) ? value.value.map(constant) : undefined;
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

export function quantify(
  name: 'some' | 'every',
  list: Value,
  test: ItemTest,
  context: Context,
): Value {
  const items = itemsOf(list);
  if (items) return asValue((name === 'some' ? any : all)(items.map(test)));
  if (!isJsonList(list))
    refuse('It needs a list. Declare a JSON column as one, as in [{ name: "text" }].');
  const isPresent = not(isMissing(list, context));
  const holds =
    name === 'some'
      ? hasItem(list, test, context)
      : not(hasItem(list, (item) => not(test(item)), context));
  // A method of a missing list gives `undefined`.
  const result = computed('boolean', caseOf([[isPresent.sql, holds.sql]]), true);
  return { ...result, truth: name === 'some' ? holds : all([isPresent, holds]) };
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
  return constants
    ? asValue(isAmong(sought, constants, context))
    : quantify('some', list, (element) => equal(element, sought, context), context);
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
  if (isJsonList(collection))
    return hasItem(collection, (element) => equal(element, item, context), context);
  if (collection.type === 'json' || collection.type === 'fields') {
    refuse("It looks among an object's keys. Read the key, and ask .isNil().");
  }
  if (item.type === 'constant' && typeof item.value !== 'string') return NEVER;
  const text = scalar(collection, context, soughtIn(item));
  const part = scalar(item, context);
  return isTextual(text) && isTextual(part)
    ? conditionOn(search('includes', text.sql, part.sql, context), text, part)
    : NEVER;
}
