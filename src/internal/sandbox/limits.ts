import { describe } from '../../core/values/show';
import { ParseError } from '../parsing/ParseError';

/** The default for the option `maxLength`. */
export const MAX_LENGTH = 100_000;

/** Bigints and decimals take more than linear time in their digits. */
export const MAX_DIGITS = 2_000;

/** These keys lead from a row to its class, and from there to anything that the class can reach. */
export const HIDDEN_KEYS = ['constructor', 'prototype', '__proto__'];

/** A request may hold anything: `?where=` may be absent, or be given twice and so be an array. */
export function checkText(
  text: unknown,
  maxLength: number,
  example: string,
): asserts text is string {
  if (typeof text !== 'string') {
    throw new ParseError(`This needs one text, such as ${example}, but got ${describe(text)}.`, 0);
  }
  if (text.length > maxLength) {
    throw new ParseError(
      `The text may have ${maxLength} characters at most. Shorten it.`,
      maxLength,
      text.length,
    );
  }
}
