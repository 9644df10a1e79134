import { BOOLEAN, checkOptions, reject, type OptionRule } from '../../../core/values/errors';
import { isArray, isPlainObject } from '../../../core/values/kinds';
import { showKey } from '../../../core/values/show';
import { listed } from '../../../internal/messages/nearest';
import type { LeafType } from '../../../internal/shapes/DataType';
import { familyOf } from '../../../internal/shapes/families';
import { ANYTHING } from '../../../internal/steps/optionRules';
import type { TableDeclaration } from './declarations';
import { schemaOf, TABLE_RULES } from './schemaOf';
import { isEpoch } from './Storage';
import { keyReachedBy, type Relation, type TableSchema } from './TableSchema';

const RULES: Record<keyof TableDeclaration, OptionRule> = {
  name: ANYTHING,
  columns: ANYTHING,
  ...TABLE_RULES,
  relations: [
    "an object such as { customer: { one: 'customers', on: { customerId: 'id' } } }",
    isPlainObject,
  ],
  skipped: ['an array of names', isArray],
  notes: ['an array of sentences', isArray],
};

const whoOf = (table: string): string => `tables(): ${showKey(table)}`;

function matchedType(
  who: string,
  table: string,
  { columns }: TableSchema,
  name: unknown,
): LeafType {
  const type = columns.get(name as string)?.type;
  if (type?.type === 'leaf') return type;
  const usable = [...columns].filter(([, column]) => column.type.type === 'leaf');
  const names = listed(
    usable.map(([column]) => column),
    showKey,
  );
  return reject(`${who}: on`, `a column of ${table} (one of ${names})`, name);
}

/** Otherwise two rows could match, and the row that reads them would appear twice. */
function checkReachesKey(who: string, table: string, { target, on }: Relation): void {
  const { key } = target;
  if (keyReachedBy(on, target)) return;
  const problem = key.length
    ? `has to match the whole key of ${table}, which is ${listed(key, showKey)}. Add that to on`
    : `needs ${table} to have a key. Declare one`;
  const matched = JSON.stringify(on.map(([, other]) => other));
  throw new TypeError(
    `${who} leads to one row, so it ${problem}, or write many in place of one. If no two rows share these columns, give ${table} the option unique: ${on.length > 1 ? `[${matched}]` : matched}.`,
  );
}

function checkRequired(who: string, { columns }: TableSchema, { isMany, on }: Relation): void {
  if (isMany)
    throw new TypeError(`${who} is a many, which cannot be required. Leave required out.`);
  const [nullable] = on.find(([own]) => (columns.get(own)!.type as LeafType).nullable) ?? [];
  if (nullable !== undefined)
    throw new TypeError(
      `${who} is required, but ${showKey(nullable)} may be null, and would then match no row. Leave required out, or declare the column without its "?".`,
    );
}

function relationOf(
  ownName: string,
  [name, declared]: [string, unknown],
  schemas: ReadonlyMap<string, TableSchema>,
): Relation {
  const who = `${whoOf(ownName)}: the relation ${showKey(name)}`;
  const own = schemas.get(ownName)!;
  if (own.columns.has(name))
    throw new TypeError(`${who} has the name of a column. Give one of them another name.`);
  checkOptions(who, declared, { one: ANYTHING, many: ANYTHING, on: ANYTHING, required: BOOLEAN });
  const { one, many, on, required } = declared as Record<string, unknown>;
  if ((one === undefined) === (many === undefined))
    reject(
      who,
      "either one or many, as in { one: 'customers', on: { customerId: 'id' } }",
      declared,
    );
  const targetName = (one ?? many) as string;
  const target =
    schemas.get(targetName) ??
    reject(who, `a declared table (one of ${listed(schemas.keys(), showKey)})`, targetName);
  if (!isPlainObject(on) || !Object.keys(on).length)
    reject(`${who}: on`, "this table's columns and the other's, as in { customerId: 'id' }", on);

  const pairs = Object.entries(on as Record<string, string>);
  for (const [ownColumn, otherColumn] of pairs) {
    const ownType = matchedType(who, showKey(ownName), own, ownColumn);
    const otherType = matchedType(who, showKey(targetName), target, otherColumn);
    if (familyOf(ownType) !== familyOf(otherType))
      throw new TypeError(
        `${who} matches ${showKey(ownColumn)}, which is ${ownType.kind}, with ${showKey(otherColumn)}, which is ${otherType.kind}. Match columns of one type.`,
      );
    const storages = [own.columns.get(ownColumn)!.stored, target.columns.get(otherColumn)!.stored];
    if (storages.some(isEpoch) && storages[0] !== storages[1])
      throw new TypeError(
        `${who} matches ${showKey(ownColumn)} with ${showKey(otherColumn)}, which store their times in different ways. Match columns that are stored alike.`,
      );
  }
  const isRequired = required === true;
  const relation = { name, isMany: many !== undefined, isRequired, target, on: pairs };
  if (isRequired) checkRequired(who, own, relation);
  if (!relation.isMany) checkReachesKey(who, showKey(targetName), relation);
  return relation;
}

/** Checks the argument of `tables`. */
export function relatedSchemasOf(given: unknown): Map<string, TableSchema> {
  if (!isPlainObject(given))
    reject('tables()', "an object of tables, such as { users: { columns: { id: 'int' } } }", given);
  const declarations = Object.entries(given as Record<string, TableDeclaration>);
  // Every table has to be there before any relation, since they may lead to each other.
  const schemas = new Map<string, TableSchema & { relations: Map<string, Relation> }>();
  for (const [table, declaration] of declarations) {
    checkOptions(whoOf(table), declaration, RULES);
    const { name = table, columns, key, unique, names, textOrder, stored, skipped } = declaration;
    const schema = schemaOf(
      whoOf(table),
      name,
      columns,
      { key, unique, names, textOrder, stored },
      skipped !== undefined,
    );
    schemas.set(table, { ...schema, relations: new Map() });
  }
  for (const [table, { relations = {} }] of declarations) {
    for (const entry of Object.entries(relations))
      schemas.get(table)!.relations.set(entry[0], relationOf(table, entry, schemas));
  }
  return schemas;
}
