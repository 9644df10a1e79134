// The methods that a text may call.
export { DEFAULT_METHODS } from '../../internal/sandbox/defaultMethods';

/** They come with `regexps`, since `match` and `search` make a pattern even of a string. */
export const REGEXP_METHODS = ['test', 'match', 'search'];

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
