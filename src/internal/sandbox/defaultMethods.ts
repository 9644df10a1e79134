const DATE_PARTS = [
  'FullYear',
  'Month',
  'Date',
  'Day',
  'Hours',
  'Minutes',
  'Seconds',
  'Milliseconds',
];

/** They change nothing and cannot grow their input. Stored texts rely on it that no name ever leaves. */
export const DEFAULT_METHODS: ReadonlySet<string> = new Set([
  ...['startsWith', 'endsWith', 'includes', 'indexOf', 'slice', 'substring', 'at', 'charAt'],
  ...['trim', 'trimStart', 'trimEnd', 'toLowerCase', 'toUpperCase', 'toString', 'has'],
  ...[
    'some',
    'every',
    'filter',
    'find',
    'findIndex',
    'findLast',
    'findLastIndex',
    'toSorted',
    'toReversed',
  ],
  ...['getTime', 'toISOString'],
  ...DATE_PARTS.flatMap((part) => [`get${part}`, `getUTC${part}`]),
]);
