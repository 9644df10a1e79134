import {
  ANY,
  leafOf,
  type DataType,
  type LeafType,
  type ScalarType,
} from '../../../../internal/shapes/DataType';
import { kindOf } from '../../../../internal/shapes/families';
import { bound, caseOf, junction, op, raw, sql, type Sql } from '../../fragment/Sql';
import type { Catalogue, ForeignKey, FoundColumn, FoundTable, ValueCheck } from '../Catalogue';
import { isIn } from './casts';
import { SQLITE_TIME } from './time';

/** A name alone finds a temporary table first, and then one in the database that was attached earliest. */
const TABLES = /* @__PURE__ */ raw(`
  SELECT t.schema, t.name, t.type,
    row_number() OVER (PARTITION BY lower(t.name) ORDER BY t.schema <> 'temp', d.seq) = 1 AS is_visible
  FROM pragma_table_list AS t JOIN pragma_database_list AS d ON d.name = t.schema`);

const listing = (): Sql => sql`
  SELECT json_object(
    'schema', schema, 'name', name, 'isVisible', is_visible,
    'isAuxiliary', type = 'shadow' OR name GLOB 'sqlite_*'
  ) AS found
  FROM (${TABLES}) ORDER BY name, schema`;

function detailsOf(path: readonly string[]): Sql {
  const schema = path.at(-2);
  const inSchema =
    schema === undefined ? raw('is_visible') : sql`schema = ${bound(schema)} COLLATE NOCASE`;
  // Unlike `table_info`, `table_xinfo` has generated columns. `hidden` is 1 for a virtual table's own.
  return sql`
    SELECT json_object(
      'type', t.type,
      'columns', json((
        SELECT json_group_array(json_object('name', name, 'sqlType', type, 'isRequired', "notnull", 'placeInKey', pk))
        FROM pragma_table_xinfo(t.name, t.schema) WHERE hidden <> 1)),
      'indexes', json((
        SELECT json_group_array(json_object('isPrimary', origin = 'pk', 'columns', json((
          SELECT json_group_array(name) FROM pragma_index_info(i.name, t.schema)))))
        FROM pragma_index_list(t.name, t.schema) AS i WHERE "unique" AND NOT partial)),
      'references', json((
        SELECT json_group_array(json_object('id', id, 'table', "table", 'from', "from", 'to', "to"))
        FROM pragma_foreign_key_list(t.name, t.schema)))
    ) AS found
    FROM (SELECT * FROM (${TABLES}) WHERE name = ${bound(path.at(-1)!)} COLLATE NOCASE AND ${inSchema} LIMIT 1) AS t`;
}

interface TableDetails {
  readonly type: string;
  readonly columns: readonly {
    name: string;
    sqlType: string;
    isRequired: number;
    placeInKey: number;
  }[];
  /** A part of an index that is an expression has no name. */
  readonly indexes: readonly { isPrimary: number; columns: (string | null)[] }[];
  /** One for each column of each foreign key. */
  readonly references: readonly { id: number; table: string; from: string; to: string | null }[];
}

const NUMBERS: readonly ScalarType[] = ['int', 'bigint', 'number', 'decimal', 'boolean'];
const TEXTS: readonly (ScalarType | undefined)[] = [
  'text',
  'uuid',
  'date',
  'timestamp',
  'decimal',
  undefined,
];

/**
 * In SQLite a type name is free text, and does not constrain the values. This lists what people
 * mean by the usual names, and what else such a column may hold if its affinity limits that.
 * `undefined` means JSON.
 */
const TYPE_NAMES: readonly (readonly [
  RegExp,
  DataType,
  kinds?: readonly (ScalarType | undefined)[],
])[] = [
  [/^BOOL/i, leafOf('boolean'), NUMBERS],
  [/^(DATE ?TIME|TIMESTAMP)/i, leafOf('timestamp')],
  [/^DATE$/i, leafOf('date')],
  [/^JSON/i, ANY],
  [/\b(BIG ?INT|INT8|BIGSERIAL)\b/i, leafOf('bigint'), NUMBERS],
  [/\b((TINY|SMALL|MEDIUM)?INT(EGER|2|4)?|SERIAL)\b/i, leafOf('int'), NUMBERS],
  [/CHAR|CLOB|TEXT/i, leafOf('text'), TEXTS],
  [/^(STRING|UUID|GUID)\b/i, leafOf('text')],
  [/REAL|FLOA|DOUB|, *[1-9]\d* *\)/i, leafOf('number'), ['number', 'decimal']],
  [/^(NUM|DEC|MONEY)/i, leafOf('number'), NUMBERS],
];

function columnOf(
  details: TableDetails['columns'][number],
  { indexes }: TableDetails,
): FoundColumn {
  const { name, sqlType, isRequired, placeInKey } = details;
  const [, type, kinds] = TYPE_NAMES.find(([pattern]) => pattern.test(sqlType)) ?? [];
  // A primary key with no index is the rowid. Any other primary key allows `NULL`, unless it is
  // declared not to.
  const isRowId = placeInKey > 0 && !indexes.some(({ isPrimary }) => isPrimary);
  return {
    name,
    sqlType: sqlType || 'of no type',
    nulls: isRequired || isRowId ? 'refused' : placeInKey ? 'unchecked' : 'allowed',
    // The catalogue does not show a column's collation.
    mayIgnoreCase: true,
    type,
    accepts: (declared) => !kinds || declared.type === 'any' || kinds.includes(kindOf(declared)),
    valueChecks,
  };
}

/** SQLite lists the keys from last to first. */
function foreignKeysOf({ references }: TableDetails): ForeignKey[] {
  return [...new Set(references.map(({ id }) => id))].reverse().map((key) => {
    const parts = references.filter(({ id }) => id === key);
    return {
      columns: parts.map(({ from }) => from),
      schema: null,
      table: parts[0]!.table,
      otherColumns: parts.map(({ to }) => to),
      // Any connection may write with foreign keys turned off, which is the default.
      isEnforced: false,
    };
  });
}

function readDetails(found: unknown): FoundTable {
  const table = found as TableDetails;
  const primary = table.columns
    .filter(({ placeInKey }) => placeInKey > 0)
    .sort((a, b) => a.placeInKey - b.placeInKey)
    .map(({ name }) => name);
  const others = table.indexes.filter(({ isPrimary }) => !isPrimary).map(({ columns }) => columns);
  return {
    columns: table.columns.map((column) => columnOf(column, table)),
    uniqueKeys: [primary, ...others.reverse()].filter(
      (key): key is string[] => key.length > 0 && !key.includes(null as never),
    ),
    foreignKeys: foreignKeysOf(table),
    referredToByPartitions: [],
    takesConstraints: table.type === 'table',
  };
}

const UUID = /* @__PURE__ */ [8, 4, 4, 4, 12].map((length) => '[0-9a-f]'.repeat(length)).join('-');

function fitsLeaf(column: Sql, { kind, labels }: LeafType): Sql {
  const is = (types: string, ...tests: Sql[]): Sql =>
    junction('AND', [sql`typeof(${column}) IN (${raw(types)})`, ...tests]);
  const isText = (...tests: Sql[]): Sql => is(`'text'`, ...tests);
  const isNumber = (...tests: Sql[]): Sql => is(`'integer', 'real'`, ...tests);
  const isSafe = sql`${column} BETWEEN -9007199254740991 AND 9007199254740991`;
  const tests: Record<ScalarType, () => Sql> = {
    text: () => (labels ? isText(isIn(sql`${column} COLLATE BINARY`, labels)) : isText()),
    uuid: () => isText(sql`${column} GLOB ${bound(UUID)}`),
    date: () => isText(sql`date(${column}, '+0 days') IS ${column}`),
    timestamp: () => isText(sql`${SQLITE_TIME.fromText(column)} IS NOT NULL`),
    int: () => isNumber(isSafe, sql`${column} = CAST(${column} AS INTEGER)`),
    bigint: () => is(`'integer'`),
    number: () => isNumber(),
    decimal: () => sql`CAST(${column} AS NUMERIC) = ${column}`,
    boolean: () => isNumber(sql`${column} IN (0, 1)`),
  };
  return tests[kind]();
}

function fitsJson(column: Sql, { type }: DataType): Sql {
  const isValid = sql`json_valid(${column})`;
  if (type === 'any') return isValid;
  const wanted = raw(type === 'list' ? `'array'` : `'object'`);
  return caseOf([[isValid, sql`json_type(${column}) IN (${wanted}, 'null')`]], raw('0'));
}

/** In SQLite, a column of any type can hold any value. */
function valueChecks(column: Sql, type: DataType): ValueCheck[] {
  const fits = type.type === 'leaf' ? fitsLeaf(column, type) : fitsJson(column, type);
  const test = op`${op`${column} IS NOT NULL`} AND NOT (${fits})`;
  const ofTimes =
    ' For times that are numbers, say "epochMs" or "epochSeconds" in the option stored.';
  const hint = `Correct the values, or declare the type that they have.${kindOf(type) === 'timestamp' ? ofTimes : ''}`;
  return [{ test, found: 'something else', hint }];
}

export const SQLITE_CATALOGUE: Catalogue = {
  listing: /* @__PURE__ */ listing(),
  detailsOf,
  readDetails,
  usesStored: false,
  foldName: (name) => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
};
