// The methods of values that we know. The checker, saved text, the sandbox, the filter language and
// SQL all start from this list, so they cannot disagree on which methods there are.

import { ANY, leafOf, listOf, type DataType } from '../shapes/DataType';
import { commonType } from '../shapes/families';
import type { MethodDefinition, Receiver } from './MethodDefinition';

const itemOf = (type: DataType): DataType => (type.type === 'list' ? type.item : type);
const anything = (): DataType => ANY;
const anItem = ([list]: readonly DataType[]): DataType => itemOf(list!);

const AS_METHOD = { offeredAs: 'method' } as const;

const TEXT_METHODS = [
  {
    names: ['startsWith', 'endsWith'],
    on: 'text',
    parameters: ['text', 'count'],
    returns: 'boolean',
    inText: 'default',
    inFilter: AS_METHOD,
  },
  {
    names: ['includes'],
    on: 'text',
    parameters: ['text', 'count'],
    returns: 'boolean',
    inText: 'default',
    inFilter: false,
    cost: 'search',
  },
  {
    names: ['indexOf'],
    on: 'text',
    parameters: ['text', 'count'],
    returns: 'int',
    inText: 'default',
    cost: 'search',
  },
  {
    names: ['slice'],
    on: 'text',
    parameters: ['count', 'count'],
    returns: 'text',
    inText: 'default',
    inFilter: AS_METHOD,
  },
  {
    names: ['substring'],
    on: 'text',
    parameters: ['count', 'count'],
    returns: 'text',
    inText: 'default',
  },
  {
    names: ['at', 'charAt'],
    on: 'text',
    parameters: ['count'],
    returns: 'text',
    inText: 'default',
  },
  {
    names: ['toLowerCase'],
    on: 'text',
    returns: 'text',
    inText: 'default',
    inFilter: { name: 'lower', offeredAs: 'function' },
  },
  {
    names: ['toUpperCase'],
    on: 'text',
    returns: 'text',
    inText: 'default',
    inFilter: { name: 'upper', offeredAs: 'function' },
  },
  {
    names: ['trim'],
    on: 'text',
    returns: 'text',
    inText: 'default',
    inFilter: { offeredAs: 'function' },
  },
  { names: ['trimStart', 'trimEnd'], on: 'text', returns: 'text', inText: 'default' },
  { names: ['toString'], on: 'text', returns: 'text', inText: 'default', inFilter: false },
  // These convert even a string argument to a regular expression.
  { names: ['search'], on: 'text', returns: 'int', inText: 'regexps' },
  { names: ['match'], on: 'text', returns: anything, inText: 'regexps' },
  { names: ['matchAll'], on: 'text', returns: anything },
  {
    names: ['lastIndexOf'],
    on: 'text',
    parameters: ['text', 'count'],
    returns: 'int',
    cost: 'product',
  },
  { names: ['substr'], on: 'text', parameters: ['count', 'count'], returns: 'text' },
  {
    names: ['repeat'],
    on: 'text',
    parameters: ['count'],
    returns: 'text',
    resultLength: ({ length }, [count]) => length * Number(count),
  },
  {
    names: ['padStart', 'padEnd'],
    on: 'text',
    parameters: ['count'],
    returns: 'text',
    resultLength: (_text, [length]) => Number(length),
  },
  { names: ['charCodeAt', 'codePointAt'], on: 'text', parameters: ['count'], returns: 'number' },
  {
    names: ['toLocaleLowerCase', 'toLocaleUpperCase', 'valueOf', 'normalize', 'concat'],
    on: 'text',
    returns: 'text',
  },
  { names: ['replace'], on: 'text', returns: 'text', cost: 'product' },
  { names: ['replaceAll'], on: 'text', returns: 'text', inText: 'charged', cost: 'product' },
  {
    names: ['split'],
    on: 'text',
    returns: () => listOf(leafOf('text')),
    inText: 'charged',
    cost: 'product',
  },
  { names: ['localeCompare'], on: 'text', returns: 'int' },
] as const satisfies readonly MethodDefinition[];

const LIST_METHODS = [
  {
    names: ['some', 'every'],
    on: 'list',
    parameters: ['callback'],
    returns: 'boolean',
    inText: 'default',
  },
  {
    names: ['filter'],
    on: 'list',
    parameters: ['callback'],
    returns: 'input',
    inText: 'default',
    keepsLength: true,
  },
  {
    names: ['find', 'findLast'],
    on: 'list',
    parameters: ['callback'],
    returns: anItem,
    inText: 'default',
  },
  {
    names: ['findIndex', 'findLastIndex'],
    on: 'list',
    parameters: ['callback'],
    returns: 'int',
    inText: 'default',
  },
  {
    names: ['includes'],
    on: 'list',
    parameters: ['item'],
    returns: 'boolean',
    inText: 'default',
    cost: 'search',
  },
  {
    names: ['indexOf'],
    on: 'list',
    parameters: ['item'],
    returns: 'int',
    inText: 'default',
    cost: 'search',
  },
  {
    names: ['slice'],
    on: 'list',
    parameters: ['count', 'count'],
    returns: 'input',
    inText: 'default',
  },
  {
    names: ['at'],
    on: 'list',
    parameters: ['count', 'count'],
    returns: anItem,
    inText: 'default',
    cost: 'constant',
  },
  {
    names: ['toSorted', 'toReversed'],
    on: 'list',
    returns: 'input',
    inText: 'default',
    keepsLength: true,
  },
  { names: ['toString'], on: 'list', returns: 'text', inText: 'default', cost: 'conversion' },
  {
    names: ['map'],
    on: 'list',
    parameters: ['callback'],
    returns: ([, result = ANY]) => listOf(result),
    inText: 'charged',
    keepsLength: true,
  },
  {
    names: ['flatMap'],
    on: 'list',
    parameters: ['callback'],
    returns: ([, result = ANY]) => listOf(itemOf(result)),
  },
  { names: ['lastIndexOf'], on: 'list', parameters: ['item'], returns: 'int', cost: 'product' },
  { names: ['join'], on: 'list', returns: 'text', inText: 'charged', cost: 'product' },
  { names: ['sort', 'reverse'], on: 'list', returns: 'input' },
  { names: ['concat'], on: 'list', returns: (inputs) => listOf(commonType(inputs.map(itemOf))) },
  {
    names: ['reduce', 'reduceRight', 'forEach'],
    on: 'list',
    parameters: ['callback'],
    returns: anything,
  },
  {
    names: ['flat', 'keys', 'values', 'entries', 'with', 'toSpliced'],
    on: 'list',
    returns: anything,
  },
] as const satisfies readonly MethodDefinition[];

export const LOCAL_DATE_PARTS = [
  'getFullYear',
  'getMonth',
  'getDate',
  'getDay',
  'getHours',
  'getMinutes',
  'getSeconds',
  'getMilliseconds',
] as const;
const UTC_DATE_PARTS = [
  'getUTCFullYear',
  'getUTCMonth',
  'getUTCDate',
  'getUTCDay',
  'getUTCHours',
  'getUTCMinutes',
  'getUTCSeconds',
  'getUTCMilliseconds',
] as const;

const OTHER_METHODS = [
  { names: ['getTime'], on: 'time', returns: 'int', inText: 'default' },
  { names: UTC_DATE_PARTS, on: 'time', returns: 'int', inText: 'default' },
  { names: LOCAL_DATE_PARTS, on: 'time', returns: 'int', inText: 'default' },
  { names: ['toISOString', 'toString'], on: 'time', returns: 'text', inText: 'default' },
  { names: ['valueOf', 'getTimezoneOffset'], on: 'time', returns: 'int' },
  { names: ['toJSON', 'toUTCString', 'toDateString', 'toTimeString'], on: 'time', returns: 'text' },
  {
    names: ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'],
    on: 'time',
    returns: 'text',
  },
  {
    names: ['toFixed', 'toPrecision', 'toExponential', 'toString'],
    on: 'number',
    parameters: ['count'],
    returns: 'text',
  },
  { names: ['toLocaleString'], on: 'number', returns: 'text' },
  { names: ['toString'], on: 'bigint', parameters: ['count'], returns: 'text' },
  { names: ['toLocaleString'], on: 'bigint', returns: 'text' },
  {
    names: ['toFixed', 'toPrecision', 'toString'],
    on: 'decimal',
    parameters: ['count'],
    returns: 'text',
  },
  { names: ['toNumber'], on: 'decimal', returns: 'number' },
  { names: ['toString'], on: 'boolean', returns: 'text' },
  { names: ['has'], on: 'set', parameters: ['item'], returns: 'boolean', inText: 'default' },
  { names: ['test'], on: 'pattern', parameters: ['text'], returns: 'boolean', inText: 'regexps' },
] as const satisfies readonly MethodDefinition[];

export type MethodName = (
  typeof TEXT_METHODS | typeof LIST_METHODS | typeof OTHER_METHODS
)[number]['names'][number];

export const METHODS: readonly MethodDefinition[] = [
  ...TEXT_METHODS,
  ...LIST_METHODS,
  ...OTHER_METHODS,
];

/** The definition of a method on one kind of receiver. */
export const methodOn = (receiver: Receiver, name: string): MethodDefinition | undefined =>
  METHODS.find(({ on, names }) => on === receiver && names.includes(name));

/** The names of the methods that pass a test. */
export const methodNamesWhere = (test: (definition: MethodDefinition) => unknown): string[] => [
  ...new Set(METHODS.filter(test).flatMap(({ names }) => names)),
];

/** The methods that can grow a value, and that saved text may still call with no option. */
export const CHARGED_METHODS: readonly string[] = /* @__PURE__ */ methodNamesWhere(
  ({ inText }) => inText === 'charged',
);

/** The methods that saved text may call with no option, on whatever has them. */
export const DEFAULT_METHODS: ReadonlySet<string> = /* @__PURE__ */ new Set(
  /* @__PURE__ */ methodNamesWhere(({ inText }) => inText === 'default'),
);
