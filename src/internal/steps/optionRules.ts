// Rules that several entry points use. Those that the core needs are beside `checkOptions`.
import type { OptionRule } from '../../core/values/errors';

export const ANYTHING: OptionRule = ['', () => true];

export const PLAIN_FUNCTION: OptionRule = ['a function', (value) => typeof value === 'function'];

/** `Infinity` counts, as no limit. */
export const wholeNumberFrom = (least: number): OptionRule => [
  `a whole number from ${least} up`,
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= least),
];

export const POSITIVE_INTEGER: OptionRule = [
  'a whole number from 1 up',
  (value) => Number.isSafeInteger(value) && (value as number) > 0,
];
