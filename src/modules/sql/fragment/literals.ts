import { describe } from '../../../core/values/show';
import { refuse } from './TranslationError';

export const doubleQuoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const singleQuoted = (name: string): string => `'${name.replaceAll("'", "''")}'`;

export const fitsInt64 = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

/** As a number where that is exact, since drivers differ on bigints. */
export const bindableInteger = (value: bigint): number | string =>
  Number.isSafeInteger(Number(value)) ? Number(value) : String(value);

/** False for what some driver would not pass on as it is. */
export const isPlainDouble = (value: number): boolean =>
  Number.isFinite(value) && !Object.is(value, -0);

/** A driver would cut the text short at a NUL, and replace a lone surrogate. */
const UNSENDABLE = /[\0\p{Cs}]/u;

export const isSendable = (text: string): boolean => !UNSENDABLE.test(text);

export const checkedText = (text: string): string =>
  isSendable(text)
    ? text
    : refuse(`It has ${describe(text)}, which holds a NUL or half a character. Take that out.`);
