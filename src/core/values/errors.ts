import { isPlainObject } from './kinds';
import { markAsLibraryError } from './rowErrors';
import { describe } from './show';

/** Throws the standard error for a wrong argument: which function needs what, and what it got. */
export function reject(who: string, needed: string, found: unknown): never {
  throw markAsLibraryError(new TypeError(`${who} needs ${needed}, but got ${describe(found)}.`));
}

/** What an option must be, in words and as a test. */
export type OptionRule = readonly [needed: string, accepts: (value: unknown) => boolean];

export const BOOLEAN: OptionRule = ['a boolean', (value) => typeof value === 'boolean'];
export const TEXT: OptionRule = ['a string', (value) => typeof value === 'string'];

/** Rejects unknown and ill-typed options, so that a misspelled one is never silently ignored. */
export function checkOptions(
  who: string,
  options: unknown,
  rules: Readonly<Record<string, OptionRule>>,
): void {
  if (!isPlainObject(options)) reject(who, 'an object', options);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      reject(who, `one of the options ${Object.keys(rules).join(', ')}`, name);
    }
    const [needed, accepts] = rules[name]!;
    if (value !== undefined && !accepts(value)) reject(`${who}: ${name}`, needed, value);
  }
}
