// Which types are compatible. The checker, the filter language and the SQL translator all use these
// rules.
import { readISO } from '../../core/values/isoTime';
import { Kind } from '../../core/values/Species';
import { speciesOf } from '../../core/values/speciesOf';
import { isOrdinaryTime } from '../time/days';
import { ISO_DAY } from '../time/isoForms';
import { ANY, type DataType, leafOf, listOf, type ScalarType } from './DataType';

/** The types whose values can be compared with one another. */
export type Family = 'text' | 'number' | 'boolean' | 'day' | 'time' | 'list' | 'object' | 'any';

const FAMILIES: Readonly<Record<ScalarType, Family>> = {
  text: 'text',
  uuid: 'text',
  int: 'number',
  bigint: 'number',
  number: 'number',
  decimal: 'number',
  boolean: 'boolean',
  date: 'day',
  timestamp: 'time',
};

export const familyOf = (type: DataType): Family =>
  type.type === 'leaf' ? FAMILIES[type.kind] : type.type;

export const kindOf = (type: DataType): ScalarType | undefined =>
  type.type === 'leaf' ? type.kind : undefined;

/** True if values of this kind are strings in JavaScript. */
export const isTextKind = (kind: ScalarType | undefined): boolean =>
  kind === 'text' || kind === 'uuid' || kind === 'date';

/** For a message: "title is text", "comments is a number". */
export const FAMILY_NAMES: Readonly<Record<Family, string>> = {
  text: 'text',
  number: 'a number',
  boolean: 'true or false',
  day: 'a day',
  time: 'a time',
  list: 'a list',
  object: 'a group of fields',
  any: 'of no single type',
};

export const nameOfType = (type: DataType): string => FAMILY_NAMES[familyOf(type)];

const WIDER: Partial<Record<ScalarType, ScalarType>> = {
  int: 'number',
  uuid: 'text',
  date: 'text',
};

/** The kind that holds the values of all these, if there is one. */
export function commonKind(kinds: readonly ScalarType[]): ScalarType | undefined {
  if (new Set(kinds).size === 1) return kinds[0];
  const wider = new Set(kinds.map((kind) => WIDER[kind] ?? kind));
  return wider.size === 1 ? [...wider][0] : undefined;
}

const MIXED: DataType = { type: 'any', isMixed: true };

export const isMixed = (type: DataType): boolean => type.type === 'any' && type.isMixed === true;

function eitherOf(a: DataType, b: DataType): DataType {
  if (a === b) return a;
  if (a.type === 'any' || b.type === 'any') return isMixed(a) || isMixed(b) ? MIXED : ANY;
  if (a.type === 'list' && b.type === 'list') return listOf(eitherOf(a.item, b.item));
  if (a.type === 'object' && b.type === 'object') {
    const keys = new Map(a.keys);
    for (const [key, type] of b.keys) keys.set(key, eitherOf(a.keys.get(key) ?? type, type));
    return { type: 'object', keys };
  }
  if (a.type !== 'leaf' || b.type !== 'leaf') return MIXED;
  // An integer can be used wherever a bigint can.
  const isInteger = [a.kind, b.kind].sort().join() === 'bigint,int';
  const kind = isInteger ? 'bigint' : commonKind([a.kind, b.kind]);
  return kind ? { ...leafOf(kind), isDate: Boolean(a.isDate && b.isDate) } : MIXED;
}

/** The type of a value that comes from any one of these. */
export const commonType = (types: readonly DataType[]): DataType =>
  types.length ? types.reduce(eitherOf) : ANY;

export type Arithmetic = 'add' | 'sub' | 'mul' | 'div' | 'floorDiv' | 'mod' | 'pow' | 'neg' | 'abs';

/** On whole numbers the others may give a fraction, an infinity or `NaN`. */
const STAYING_WHOLE: readonly Arithmetic[] = ['add', 'sub', 'mul', 'neg', 'abs'];

/**
 * The kind that arithmetic gives on these kinds of number. `undefined` if a bigint is mixed with an
 * incompatible kind.
 */
export function calculatedKind(
  name: Arithmetic,
  kinds: readonly ScalarType[],
): ScalarType | undefined {
  if (kinds.includes('decimal')) return 'decimal';
  if (!kinds.includes('bigint'))
    return STAYING_WHOLE.includes(name) && kinds.every((kind) => kind === 'int') ? 'int' : 'number';
  const joins = (kind: ScalarType): boolean =>
    kind === 'bigint' || (kind === 'int' && name !== 'div' && name !== 'pow');
  return kinds.every(joins) ? 'bigint' : undefined;
}

/** The kind of a scalar value, if it has one. A string is always `text`, even if it looks like a date. */
export function kindOfValue(value: unknown): ScalarType | undefined {
  if (typeof value === 'string') return 'text';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'bigint') return 'bigint';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'int' : 'number';
  const { kind } = speciesOf(value);
  return kind === Kind.Time ? 'timestamp' : kind === Kind.Number ? 'decimal' : undefined;
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Tests for the kinds that are strings in JavaScript, but have their own type in a database. */
export const TEXT_FORMATS = {
  uuid: (text: string): boolean => UUID.test(text),
  date: (text: string): boolean => ISO_DAY.test(text) && isOrdinaryTime(Number(readISO(text))),
};
