import { describe } from '../../../core/values/show';
import { refuse } from './TranslationError';

/** A driver would cut the text short at the first, and replace the second. */
const UNSENDABLE = /[\0\p{Cs}]/u;

export const isSendable = (text: string): boolean => !UNSENDABLE.test(text);

export const checkedText = (text: string): string =>
  isSendable(text)
    ? text
    : refuse(`It has ${describe(text)}, which holds a NUL or half a character. Take that out.`);
