import { instantiate } from '../compile/instantiate';
import { literalKey } from '../compile/source';
import { reject } from '../values/errors';
import { fieldsOf } from '../values/fieldsOf';
import { writeKey } from '../values/keys';
import { type Dictionary, isPlainObject, isRecord } from '../values/kinds';

/** A record as a plain object, which can be copied key by key. */
export function plainRecord(who: string, row: unknown): Dictionary {
  if (isPlainObject(row)) return row;
  return isRecord(row)
    ? fieldsOf(row)
    : reject(who, 'an object (make one with map(record({ … })))', row);
}

export type CopyWith = (row: Dictionary, value: unknown) => Dictionary;

/** Copies rows, with one key set. Code of its own for each key sees few kinds of row, and so copies them whole. */
export const copyWith = (key: string): CopyWith =>
  instantiate<CopyWith>(() => `(row,value)=>({...row,${literalKey(key)}:value})`) ??
  ((row, value) => {
    const copy = { ...row };
    writeKey(copy, key, value);
    return copy;
  });
