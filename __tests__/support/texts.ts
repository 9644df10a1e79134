import * as anyfield from 'anyfield';
import * as sequence from 'anyfield/sequence';
import { parse, ParseError } from 'anyfield/text';

/** JavaScript's own evaluation of a text. */
export function evaluate(text, functions = {}) {
  const scope = { ...anyfield, ...sequence, ...functions };
  // Importing the CommonJS build adds this name, which no parameter can have.
  delete scope.default;
  return new Function(
    ...Object.keys(scope),
    `'use strict'; return (\n${text.replace(/;\s*$/, '')}\n);`,
  )(...Object.values(scope));
}

/** The `ParseError` of a text, or `undefined` if it loads. Any other error fails the test. */
export function refusalOf(text, options?, load = parse) {
  try {
    load(text, options);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}
