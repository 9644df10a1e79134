import {
  ANY,
  leafOf,
  listOf,
  type DataType,
  type ScalarType,
} from '../../../../internal/shapes/DataType';
import { kindOf } from '../../../../internal/shapes/families';
import { doubleQuoted } from '../../fragment/literals';
import { bound, raw, sql, type Sql } from '../../fragment/Sql';
import type { Storage } from '../../schema/Storage';
import type { Catalogue, FoundColumn, FoundTable, FoundType, ValueCheck } from '../Catalogue';

const LISTING = /* @__PURE__ */ raw(`
  SELECT json_build_object(
    'schema', nspname, 'name', relname, 'isVisible', pg_table_is_visible(t.oid),
    'isAuxiliary', relispartition OR EXISTS (
      SELECT 1 FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = t.oid AND deptype = 'e')
  )::text AS found
  FROM pg_class AS t JOIN pg_namespace AS s ON s.oid = relnamespace
  WHERE relkind IN ('r', 'p', 'v', 'm', 'f')
    AND (nspname !~ '^pg_' AND nspname <> 'information_schema' OR s.oid = pg_my_temp_schema())
    AND has_schema_privilege(s.oid, 'USAGE') AND has_any_column_privilege(t.oid, 'SELECT')
  ORDER BY relname, nspname`);

/** `layers` unwraps the domains and arrays of each column's type, down to its base type. */
const COLUMNS = /* @__PURE__ */ raw(`
  WITH RECURSIVE layers (attnum, type, modifier, depth, is_domain, is_required) AS (
    SELECT attnum, atttypid, atttypmod, 0, FALSE, attnotnull AND NOT EXISTS (
      SELECT 1 FROM pg_constraint
      WHERE conrelid = t.oid AND contype = 'n' AND conkey = ARRAY[attnum] AND NOT convalidated)
    FROM pg_attribute WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped
    UNION ALL
    SELECT attnum,
      CASE typtype WHEN 'd' THEN typbasetype ELSE typelem END,
      CASE typtype WHEN 'd' THEN typtypmod ELSE modifier END,
      depth + (typtype <> 'd')::int,
      is_domain OR typtype = 'd',
      is_required OR typnotnull AND depth = 0 AND t.relkind IN ('r', 'p')
    FROM layers JOIN pg_type ON pg_type.oid = type WHERE typtype = 'd' OR typcategory = 'A'
  )
  SELECT json_agg(json_build_object(
    'name', attname, 'sqlType', format_type(atttypid, atttypmod),
    'base', CASE WHEN typnamespace = 'pg_catalog'::regnamespace OR typname = 'citext' AND typtype = 'b' THEN typname END,
    'modifier', modifier, 'depth', greatest(depth, attndims), 'isDomain', is_domain, 'isRequired', is_required,
    'isNotNull', attnotnull AND NOT EXISTS (
      SELECT 1 FROM pg_constraint WHERE conrelid = t.oid AND contype = 'n' AND conkey = ARRAY[attnum] AND NOT convalidated),
    'mayIgnoreCase', typname = 'citext' OR attcollation IN (SELECT oid FROM pg_collation WHERE NOT collisdeterministic),
    'isReadable', has_column_privilege(t.oid, attnum, 'SELECT'),
    'labels', (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = type)
  ) ORDER BY attnum)
  FROM layers JOIN pg_type ON pg_type.oid = type JOIN pg_attribute USING (attnum)
  WHERE attrelid = t.oid AND typtype <> 'd' AND typcategory <> 'A'`);

const namesOf = (numbers: string, table: string): Sql =>
  raw(`ARRAY(
    SELECT attname FROM unnest(${numbers}) WITH ORDINALITY AS part (attnum, place)
    JOIN pg_attribute USING (attnum) WHERE attrelid = ${table} ORDER BY place)`);

const HAS_HEIRS = /* @__PURE__ */ raw(
  `(t.relkind = 'r' AND EXISTS (SELECT 1 FROM pg_inherits WHERE inhparent = t.oid))`,
);

/** A table's index does not cover the tables that inherit from it, though a query of it does. */
const uniqueKeys = (): Sql => sql`
  SELECT json_agg(${namesOf('(indkey::int2[])[0:indnkeyatts - 1]', 't.oid')} ORDER BY NOT indisprimary, indnkeyatts, indexrelid)
  FROM pg_index
  WHERE indrelid = t.oid AND indisunique AND indisvalid AND indpred IS NULL AND indexprs IS NULL AND NOT ${HAS_HEIRS}`;

const foreignKeys = (): Sql => sql`
  SELECT json_agg(json_build_object(
    'columns', ${namesOf('conkey', 'conrelid')}, 'otherColumns', ${namesOf('confkey', 'confrelid')},
    'schema', nspname, 'table', other.relname,
    'isEnforced', convalidated AND NOT condeferrable AND NOT other.relrowsecurity
  ) ORDER BY conkey, conname)
  FROM pg_constraint JOIN pg_class AS other ON other.oid = confrelid JOIN pg_namespace AS s ON s.oid = other.relnamespace
  WHERE conrelid = t.oid AND contype = 'f'`;

const REFERRED_TO_BY_PARTITIONS = /* @__PURE__ */ raw(`
  SELECT json_agg(DISTINCT other.relname)
  FROM pg_partition_tree(t.oid) JOIN pg_constraint ON conrelid = relid JOIN pg_class AS other ON other.oid = confrelid
  WHERE contype = 'f' AND conparentid = 0 AND relid <> t.oid AND confrelid NOT IN (
    SELECT confrelid FROM pg_constraint WHERE conrelid = t.oid AND contype = 'f')`);

/** `to_regclass` finds the table just as a statement would. */
const detailsOf = (path: readonly string[]): Sql => sql`
  SELECT json_build_object(
    'columns', coalesce((${COLUMNS}), '[]'),
    'uniqueKeys', coalesce((${uniqueKeys()}), '[]'),
    'foreignKeys', coalesce((${foreignKeys()}), '[]'),
    'referredToByPartitions', coalesce((${REFERRED_TO_BY_PARTITIONS}), '[]'),
    'takesConstraints', t.relkind = 'r' AND NOT ${HAS_HEIRS},
    'enforcesNotNull', t.relkind IN ('r', 'p') AND NOT ${HAS_HEIRS} AND NOT EXISTS (
      SELECT 1 FROM pg_partition_tree(t.oid) JOIN pg_class AS part ON part.oid = relid WHERE part.relkind = 'f')
  )::text AS found
  FROM pg_class AS t
  WHERE t.oid = to_regclass(${bound(path.map(doubleQuoted).join('.'))}::text) AND t.relkind IN ('r', 'p', 'v', 'm', 'f')`;

interface ColumnDetails {
  readonly name: string;
  readonly sqlType: string;
  /** The built-in type that it is made of. */
  readonly base: string | null;
  readonly modifier: number;
  /** How many array dimensions wrap that type. */
  readonly depth: number;
  readonly isDomain: boolean;
  /** The column or its domain is declared `NOT NULL`. */
  readonly isRequired: boolean;
  /**
   * The column itself is `NOT NULL`. A domain's `NOT NULL` still allows the `NULL` of an outer join
   * or an empty subquery.
   */
  readonly isNotNull: boolean;
  readonly isReadable: boolean;
  readonly mayIgnoreCase: boolean;
  readonly labels: readonly string[] | null;
}

/** The kinds that give right answers on each type. `describe` uses the first. */
const KINDS: Readonly<Record<string, readonly ScalarType[]>> = {
  text: ['text'],
  varchar: ['text'],
  bpchar: ['text'],
  name: ['text'],
  citext: ['text'],
  uuid: ['uuid', 'text'],
  int2: ['int', 'bigint', 'decimal'],
  int4: ['int', 'bigint', 'decimal'],
  int8: ['bigint', 'int', 'decimal'],
  float4: ['number'],
  float8: ['number'],
  bool: ['boolean'],
  date: ['date'],
  timestamp: ['timestamp'],
  timestamptz: ['timestamp'],
};

const STORAGES: Readonly<Record<string, Storage>> = {
  citext: 'citext',
  float4: 'real',
  float8: 'float8',
  numeric: 'numeric',
  jsonb: 'jsonb',
};

/** A double holds any number of this many digits without rounding it. */
const DOUBLE_DIGITS = 15;

/** The modifier is 4 more than the precision and the scale, in 16 bits each. It is -1 if they are not declared. */
function kindsOfNumeric(modifier: number): ScalarType[] {
  if (modifier < 0) return ['decimal'];
  const [precision, scale] = [(modifier - 4) >> 16, (modifier - 4) & 0xffff];
  const kinds: ScalarType[] = precision <= DOUBLE_DIGITS ? ['number', 'decimal'] : ['decimal'];
  return scale === 0 ? [...kinds, 'int', 'bigint'] : kinds;
}

function singleType({ base, modifier, labels, isDomain }: ColumnDetails): FoundType {
  const stored = STORAGES[base ?? ''];
  if (base === 'json' || base === 'jsonb')
    return { type: ANY, stored, accepts: ({ type }) => type !== 'leaf' };
  // A domain lacks its enum's operators, so it has to be read as plain text.
  if (labels && !isDomain)
    return {
      type: { ...leafOf('text'), labels },
      stored: 'enum',
      accepts: (declared) => kindOf(declared) === 'text',
    };
  const kinds = labels
    ? KINDS.text
    : base === 'numeric'
      ? kindsOfNumeric(modifier)
      : KINDS[base ?? ''];
  return {
    type: kinds && leafOf(kinds[0]!),
    stored: kinds?.[0] === 'decimal' ? undefined : stored,
    // Any other type, such as `time` or `inet`, can be read as its text.
    accepts: (declared) => (kinds ?? ['text']).includes(kindOf(declared)!),
  };
}

function arrayType(details: ColumnDetails): FoundType {
  const item = singleType(details);
  const accepts = (declared: DataType, depth = details.depth): boolean =>
    declared.type === 'any' ||
    (depth
      ? declared.type === 'list' && accepts(declared.item, depth - 1)
      : item.accepts(declared));
  if (!item.type || kindOf(item.type) === 'decimal') return { type: undefined, accepts };
  let { type } = item;
  for (let i = 0; i < details.depth; i++) type = listOf(type);
  // Searching such an array for an item that it cannot hold would raise an error.
  const isNarrow = details.base === 'int2' || details.labels || details.isDomain;
  return { type, stored: isNarrow ? undefined : 'array', accepts };
}

/** Values that the column's type can hold, but that would give wrong answers under the declared type. */
function valueChecks(
  { base, depth, labels }: ColumnDetails,
  column: Sql,
  declared: DataType,
): ValueCheck[] {
  if (depth || declared.type !== 'leaf') return [];
  if (base === 'date' || base === 'timestamp' || base === 'timestamptz') {
    const test = sql`NOT (${column} >= '0001-01-01 00:00Z' AND ${column} < '10000-01-01 00:00Z')`;
    return [
      {
        test,
        found: 'infinity, or a day outside the years 1 to 9999,',
        hint: 'Store NULL in its place.',
      },
    ];
  }
  if (base === 'float4' || base === 'float8' || base === 'numeric') {
    const canBeMissing =
      declared.nullable && (declared.kind === 'number' || declared.kind === 'decimal');
    const hint = `Correct the values, or declare it as "${declared.kind === 'decimal' ? 'decimal' : 'number'}?", where NaN is missing.`;
    return canBeMissing ? [] : [{ test: sql`${column} = 'NaN'`, found: 'NaN', hint }];
  }
  if (labels || KINDS[base ?? '']) return [];
  // We read such a type through a cast, which for `inet` adds /32. `concat` prints it as PostgreSQL does.
  const test = sql`${column}::text <> concat(${column})`;
  return [
    {
      test,
      found: 'a value that is read as other text than PostgreSQL prints',
      hint: 'Read it through a view that converts it to text.',
    },
  ];
}

function columnOf(details: ColumnDetails, enforcesNotNull: boolean): FoundColumn {
  const { name, sqlType, depth, isRequired, isNotNull, isReadable, mayIgnoreCase } = details;
  const nulls = !isRequired ? 'allowed' : isNotNull && enforcesNotNull ? 'refused' : 'unchecked';
  if (!isReadable)
    return {
      name,
      sqlType: 'closed to this user',
      nulls,
      mayIgnoreCase,
      type: undefined,
      accepts: () => false,
      valueChecks: () => [],
    };
  const found = depth ? arrayType(details) : singleType(details);
  const accepts = (declared: DataType): boolean =>
    declared.type === 'any' || found.accepts(declared);
  return {
    ...found,
    name,
    sqlType,
    nulls,
    mayIgnoreCase,
    accepts,
    valueChecks: (column, declared) => valueChecks(details, column, declared),
  };
}

export const POSTGRES_CATALOGUE: Catalogue = {
  listing: LISTING,
  detailsOf,
  readDetails(found) {
    const table = found as Omit<FoundTable, 'columns'> & {
      columns: ColumnDetails[];
      enforcesNotNull: boolean;
    };
    return {
      ...table,
      columns: table.columns.map((column) => columnOf(column, table.enforcesNotNull)),
    };
  },
  usesStored: true,
  foldName: (name) => name,
};
