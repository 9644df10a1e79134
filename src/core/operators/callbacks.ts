/** The methods whose callback is a test of each item. */
export const TESTING = [
  'filter',
  'some',
  'every',
  'find',
  'findIndex',
  'findLast',
  'findLastIndex',
];
export const SORTING = ['sort', 'toSorted'];
export const REDUCING = ['reduce', 'reduceRight'];
/** The methods whose first argument is a callback. */
export const CALLBACK_FIRST = ['map', 'flatMap', 'forEach', ...TESTING, ...SORTING, ...REDUCING];

/** These take a plain function as their replacer, and an expression as the replacement. */
export const REPLACING = ['replace', 'replaceAll'];
