export const doubleQuoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const singleQuoted = (name: string): string => `'${name.replaceAll("'", "''")}'`;

export const fitsInt64 = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

/** As a number where that is exact, since drivers differ on bigints. */
export const bindableInteger = (value: bigint): number | string =>
  Number.isSafeInteger(Number(value)) ? Number(value) : String(value);

/** False for what some driver would not pass on as it is. */
export const isPlainDouble = (value: number): boolean =>
  Number.isFinite(value) && !Object.is(value, -0);
