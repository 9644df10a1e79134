// `some`, `every`, `includes`, `contains` and `in`.
import { isArray, isIterable, isObject, isPlainObject, tagOf } from '../../../../core/values/kinds';
import type { ScalarType } from '../../../../internal/shapes/DataType';
import { kindOf } from '../../../../internal/shapes/families';
import { caseOf, raw, sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { equal, isAmong } from '../operators/equality';
import { checkCanEqual } from '../operators/mismatch';
import { search, soughtIn } from '../operators/textMethods';
import { all, any, asValue, certain, conditionOn, NEVER, not } from '../values/conditions';
import type { Context } from '../values/Context';
import { isMissing, present, refuseUntyped, scalar } from '../values/scalars';
import { jsonLeaf } from '../values/stored';
import {
  computed,
  constant,
  isTextual,
  isUntyped,
  type Condition,
  type Value,
} from '../values/Value';
import {
  checkedList,
  isList,
  itemRows,
  selectFromItems,
  type JsonList,
  type List,
} from './itemRows';

export type ItemTest = (item: Value) => Condition;

/** The items of a list whose length is known at translation time. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  if (value.type === 'tuple') return value.items;
  return value.type === 'constant' && isArray(value.value) ? value.value.map(constant) : undefined;
}

/** False for a missing list. */
function hasItem(list: List, test: ItemTest, context: Context): Condition {
  if (list.type === 'json') return hasJsonItem(list, test, context);
  const rows = itemRows(list, context);
  const where = all([...rows.where, test(rows.item)]);
  if (where === NEVER) return NEVER;
  return certain(sql`EXISTS (${selectFromItems(raw('1'), { ...rows, where: [where] })})`);
}

/** Shorter than by `itemRows`, since it needs neither an item's place nor its JSON. */
function hasJsonItem(list: JsonList, test: ItemTest, context: Context): Condition {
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

/** Like `hasItem` for an item that equals `sought`, but in a form that can use an index on the list. */
function holds(list: List, sought: Value, context: Context, isChecked = true): Condition {
  const isSought: ItemTest = (element) => {
    if (isChecked) checkCanEqual(element, [sought], context);
    return equal(element, sought, context);
  };
  const found = hasItem(list, isSought, context);
  if (list.type !== 'json') return found;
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

/** A method of a missing list gives `undefined`. `truth` is false in that case. */
function methodResult(list: List, truth: Condition, context: Context): Value {
  if (list.type === 'list' && !list.presence) return asValue(truth);
  const isPresent = not(isMissing(list, context));
  return { ...computed('boolean', caseOf([[isPresent.sql, truth.strict()]]), true), truth };
}

/** True if `===` and `eq` agree on present values of this kind. */
const isPrimitive = (kind: ScalarType | undefined): boolean =>
  kind !== undefined && kind !== 'bigint' && kind !== 'timestamp' && kind !== 'decimal';

/** True if they agree when an item of this kind is compared with a primitive. For both, a `Date` never equals one. */
const comparesWithPrimitives = (kind: ScalarType | undefined): boolean =>
  kind === 'timestamp' || isPrimitive(kind);

function kindOfItems(list: List, context: Context): ScalarType | undefined {
  if (list.type === 'json') return kindOf(list.shape.item);
  const { item } = itemRows(list, context);
  return item.type === 'recased' ? 'text' : scalar(item, context).kind;
}

/** `includes` compares with `===`, which agrees with `eq` only on present text, numbers and booleans. */
export function includes(list: Value, sought: Value, context: Context): Value {
  const item = sought.type === 'recased' ? sought.text : scalar(sought, context);
  const constants = list.type === 'constant' && isArray(list.value) ? list.value : undefined;
  const isAlike = constants
    ? constants.every((value) => ['string', 'number', 'boolean'].includes(typeof value))
    : !item.nullable && isList(list) && comparesWithPrimitives(kindOfItems(list, context));
  if (!isAlike || !isPrimitive(item.kind))
    refuse('It tells null from undefined, and one Date from an equal one. Use .contains().');
  if (!isList(list)) return asValue(inConstant(constants!, sought, context));
  // By `===` a list of Dates includes no constant at all, so there is no conversion to advise.
  const isChecked = kindOfItems(list, context) !== 'timestamp';
  return methodResult(list, holds(list, sought, context, isChecked), context);
}

function inConstant(collection: object, item: Value, context: Context): Condition {
  if (isPlainObject(collection)) refuse("It looks among an object's keys. Give them as an array.");
  const tag = tagOf(collection);
  if (!isIterable(collection) || !(isArray(collection) || tag === 'Set' || tag === 'Map')) {
    refuse('It needs an array, a Set or a Map. Give an array.');
  }
  const items = isArray(collection) ? collection : [...(collection as Set<unknown>).keys()];
  checkCanEqual(item, items.map(constant), context);
  return isAmong(item, items, context);
}

export function contains(collection: Value, item: Value, context: Context): Condition {
  if (collection.type === 'constant' && typeof collection.value !== 'string') {
    return isObject(collection.value) ? inConstant(collection.value, item, context) : NEVER;
  }
  if (collection.type === 'tuple') {
    checkCanEqual(item, collection.items, context);
    return any(collection.items.map((other) => equal(item, other, context)));
  }
  if (isList(collection)) return holds(collection, item, context);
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
