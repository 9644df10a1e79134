import { readKey } from '../values/keys';

/** Names that people try, from other libraries, and what to write here. */
const MEANT: Readonly<Record<string, string>> = {
  exists: 'isNil().not',
  isNull: 'isNil',
  equals: 'eq',
  ge: 'gte',
  le: 'lte',
  plus: 'add',
  minus: 'sub',
  times: 'mul',
  isIn: 'in',
};

export const stepMeantBy = (name: string): string | undefined =>
  readKey(MEANT, name) as string | undefined;
