import { reject } from '../values/errors';
import { isArray, isPlainObject } from '../values/kinds';
import { showKey } from '../values/show';
import { SCALAR_TYPES, type DataType } from './DataType';

export function dataTypesOf(
  who: string,
  types: Readonly<Record<string, unknown>>,
): Map<string, DataType> {
  const entries = Object.entries(types).map(([name, type]): [string, DataType] => {
    return [name, dataTypeOf(`${who}: ${showKey(name)}`, type)];
  });
  return new Map(entries);
}

function dataTypeOf(who: string, type: unknown): DataType {
  if (isPlainObject(type)) return { type: 'object', keys: dataTypesOf(who, type) };
  if (isArray(type) && type.length === 1) return { type: 'list', item: dataTypeOf(who, type[0]) };
  const kind = SCALAR_TYPES.find((name) => type === name || type === `${name}?`);
  if (kind) return { type: 'leaf', kind, nullable: type !== kind };
  return reject(
    who,
    `one of ${SCALAR_TYPES.join(', ')}, with ? if it is nullable, or for JSON an object or an array of one item`,
    type,
  );
}
