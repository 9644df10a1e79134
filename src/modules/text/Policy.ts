import { nodeOf } from '../../core/ast/brand';
import { keysOf } from '../../core/builder/paths';
import { BOOLEAN, checkOptions, type OptionRule, reject } from '../../core/values/errors';
import { isArray, isPlainObject } from '../../core/values/kinds';
import { isIdentifier, showKey } from '../../core/values/show';
import {
  CHARGED_METHODS,
  DEFAULT_METHODS,
  methodNamesWhere,
} from '../../internal/definitions/methods';
import type { ReadPolicy } from '../../internal/sandbox/checkReads';
import { MAX_LENGTH } from '../../internal/sandbox/limits';
import { dataTypeOf } from '../../internal/shapes/convert';
import type { Shape } from '../../internal/shapes/Shape';
import { ANYTHING, wholeNumberFrom } from '../../internal/steps/optionRules';
import { isReserved } from './words';

export type NamedFunctions = Readonly<Record<string, (...args: never[]) => unknown>>;

export interface StringifyOptions {
  /** The functions that may appear, under the names that the text uses. Default none. */
  readonly functions?: NamedFunctions | undefined;
}

export interface ParseOptions extends StringifyOptions {
  /** The paths that may be read, dotted or as arrays, each with all below it. Default any. */
  readonly fields?: readonly (string | readonly (string | number)[])[] | undefined;
  /** Instead of `fields`: what may be read, inside lists too, and the types that the text is checked against. */
  readonly shape?: Shape | undefined;
  /** Methods to allow beyond those that change nothing and cannot grow their input. */
  readonly methods?: readonly string[] | undefined;
  /** Allows regular expressions, with `test`, `match` and `search`. One can take exponential time. */
  readonly regexps?: boolean | undefined;
  /** Default 100,000 characters. */
  readonly maxLength?: number | undefined;
  /** The most work on one row, in steps of one value or 16 characters. By default the budget grows with the row. */
  readonly maxWork?: number | undefined;
}

/** What a text may do. */
export interface Policy extends ReadPolicy {
  readonly functions: ReadonlyMap<string, unknown>;
  readonly regexps: boolean;
  readonly maxLength: number;
  readonly maxWork: number;
  /** The option `methods`. */
  readonly methods: readonly string[];
  allowsMethod(name: string): boolean;
}

export const FUNCTIONS: OptionRule = ['an object such as { slug }', isPlainObject];

/** With these a text could run any function that it can see, or make a new one. */
export const NEVER_ALLOWED = [
  'constructor',
  'call',
  'apply',
  'bind',
  '__defineGetter__',
  '__defineSetter__',
  '__lookupGetter__',
  '__lookupSetter__',
];

const REGEXP_METHODS = /* @__PURE__ */ methodNamesWhere(({ inText }) => inText === 'regexps');

const RULES: Record<keyof ParseOptions, OptionRule> = {
  fields: ['an array of paths', isArray],
  shape: ANYTHING,
  methods: [
    `an array of names other than ${NEVER_ALLOWED.join(', ')}`,
    (names) =>
      isArray(names) &&
      names.every((name) => typeof name === 'string' && !NEVER_ALLOWED.includes(name)),
  ],
  functions: FUNCTIONS,
  regexps: BOOLEAN,
  maxLength: wholeNumberFrom(1),
  maxWork: wholeNumberFrom(1),
};

export function checkedFunctions(who: string, functions: NamedFunctions = {}): [string, unknown][] {
  const entries = Object.entries(functions);
  for (const [name, fn] of entries) {
    if (!isIdentifier(name) || isReserved(name)) {
      reject(
        `${who}: functions`,
        'names that are identifiers with no other meaning in a text',
        name,
      );
    }
    if (typeof fn !== 'function' || nodeOf(fn)) {
      reject(
        `${who}: functions: ${showKey(name)}`,
        'a plain function (toFn makes one of an expression)',
        fn,
      );
    }
  }
  return entries;
}

function fieldPath(who: string, field: unknown): string[] {
  const path = keysOf(`${who}: fields`, field);
  // `user.*` looks like a wildcard, but would allow only a key named `*`.
  if (typeof field === 'string' && path.includes('*')) {
    reject(`${who}: fields`, 'paths with no wildcard (a path allows all below it)', field);
  }
  return path;
}

export function policyOf(who: string, options: ParseOptions): Policy {
  checkOptions(who, options, RULES);
  const {
    fields,
    shape,
    methods = [],
    functions,
    regexps = false,
    maxLength = MAX_LENGTH,
    maxWork = Infinity,
  } = options;
  if (fields && shape !== undefined)
    throw new TypeError(`${who} takes fields or shape, not both. A shape is a list of fields too.`);
  return {
    rowType: shape === undefined ? undefined : dataTypeOf(`${who}: shape`, shape),
    fields: fields && Array.from(fields, (field) => fieldPath(who, field)),
    functions: new Map(checkedFunctions(who, functions)),
    regexps,
    maxLength,
    maxWork,
    methods,
    allowsMethod: (name) =>
      DEFAULT_METHODS.has(name) ||
      CHARGED_METHODS.includes(name) ||
      methods.includes(name) ||
      (regexps && REGEXP_METHODS.includes(name)),
  };
}
