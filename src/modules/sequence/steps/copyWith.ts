import { instantiate } from '../../../core/compile/instantiate';
import { literalKey } from '../../../core/compile/source';
import { reject } from '../../../core/values/errors';
import { writeKey } from '../../../core/values/keys';
import { type Dictionary, isPlainObject, isRecord } from '../../../core/values/kinds';
import { fieldsOf } from '../../../internal/steps/fieldsOf';

/** A record as a plain object, which can be copied key by key. */
export function plainRecord(who: string, row: unknown): Dictionary {
  if (isPlainObject(row)) return row;
  return isRecord(row)
    ? fieldsOf(row)
    : reject(who, 'an object (make one with map(record({ … })))', row);
}

export type CopyWith = (row: Dictionary, value: unknown) => Dictionary;

/**
 * Copies rows, with one key set. Each key gets its own generated function, which sees few object
 * shapes and so copies quickly.
 */
export const copyWith = (key: string): CopyWith =>
  instantiate<CopyWith>(() => `(row,value)=>({...row,${literalKey(key)}:value})`) ??
  ((row, value) => {
    const copy = { ...row };
    writeKey(copy, key, value);
    return copy;
  });
