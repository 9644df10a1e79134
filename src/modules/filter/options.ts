import { checkNoExtra } from '../../core/values/arguments';
import type { SortOptions } from '../../core/values/compare';
import { BOOLEAN, checkOptions, reject, TEXT, type OptionRule } from '../../core/values/errors';
import { isArray, isPlainObject } from '../../core/values/kinds';
import { toDate } from '../../functions/scalar/asDate';
import { FIELD_HOOK, type FieldHook } from '../../internal/parsing/fieldHook';
import { MAX_LENGTH } from '../../internal/sandbox/limits';
import { dataTypeOf } from '../../internal/shapes/convert';
import { ANYTHING, PLAIN_FUNCTION, wholeNumberFrom } from '../../internal/steps/optionRules';
import { isOrdinaryTime } from '../../internal/time/days';
import { IANA_NAME, ianaZone } from '../../internal/time/ianaZones';
import type { FilterSetting } from './terms/Reading';

export interface FilterOptions {
  /** The values for `$name`: text, numbers, booleans, times, `null`, or arrays of those. */
  readonly params?: Readonly<Record<string, unknown>> | undefined;
  /** What `now()` is. Default: the moment of parsing. */
  readonly now?: Date | number | string | undefined;
  /** Where a day starts and ends, as an IANA name. Default UTC. */
  readonly timeZone?: string | undefined;
  /** Allows `matches` and `extract`. A short pattern can take exponential time, so keep it off for untrusted input. */
  readonly regexps?: boolean | undefined;
  /** Default 100,000 characters. */
  readonly maxLength?: number | undefined;
  /**
   * Called with the path of each field that the shape lacks. The field is then read unchecked, so
   * do not use this with untrusted input.
   */
  readonly onUnknown?: ((path: string[]) => void) | undefined;
}

export interface SearchOptions {
  /** The text fields in which bare words and quoted phrases are looked for, such as `['title', 'user.login']`. */
  readonly search?: readonly string[] | undefined;
}

export const SEARCH_RULES: Record<keyof SearchOptions, OptionRule> = {
  search: [
    "one or more fields, such as ['title', 'body']",
    (paths) =>
      isArray(paths) && paths.length > 0 && paths.every((path) => typeof path === 'string'),
  ],
};

export type CollationOptions = Pick<SortOptions, 'locale' | 'numeric'>;

export const COLLATION_RULES: Record<keyof CollationOptions, OptionRule> = {
  locale: TEXT,
  numeric: BOOLEAN,
};

const RULES: Record<keyof FilterOptions, OptionRule> = {
  params: ['an object such as { me: "ada" }', isPlainObject],
  now: ANYTHING,
  timeZone: IANA_NAME,
  regexps: BOOLEAN,
  maxLength: wholeNumberFrom(1),
  onUnknown: PLAIN_FUNCTION,
};

function nowOf(who: string, given: unknown = new Date()): Date {
  const refuse = (): never => reject(`${who}: now`, 'a Date, milliseconds or ISO 8601 text', given);
  const now = toDate(given, refuse);
  return now && isOrdinaryTime(+now) ? now : refuse();
}

export function settingOf(
  who: string,
  shape: unknown,
  options: FilterOptions,
  extra: readonly unknown[],
  ownRules: Readonly<Record<string, OptionRule>> = {},
): FilterSetting & { readonly maxLength: number } {
  checkNoExtra(who, extra);
  if (shape === undefined)
    reject(
      who,
      "a shape such as { title: 'text' }, which says what may be read (or 'any', to allow all)",
      shape,
    );
  checkOptions(who, options, { ...RULES, ...ownRules });
  const {
    params = {},
    now,
    timeZone,
    maxLength = MAX_LENGTH,
    onUnknown,
    regexps = false,
  } = options;
  return {
    row: dataTypeOf(`${who}: shape`, shape),
    params,
    now: nowOf(who, now),
    zone: ianaZone(timeZone),
    fieldHook: (options as { [FIELD_HOOK]?: FieldHook })[FIELD_HOOK],
    regexps,
    onUnknown,
    maxLength,
  };
}
