/** As `toFixed` and decimal libraries write one. A leading zero marks a code, and a bare `+` a phone number. */
const DECIMAL_TEXT = /^(?:-|\+(?=\d+\.))?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]\d+)?$/;

export const isNumber = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';

export const isDecimalText = (text: string): boolean => DECIMAL_TEXT.test(text);
