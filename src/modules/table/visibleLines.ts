import { spellOutControls } from '../../internal/messages/spellOutControls';

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

const isPrintableAscii = (text: string): boolean => !/[^ -~]/.test(text);

/** The lines of a text, safe to print. */
export const visibleLines = (text: string): string[] =>
  isPrintableAscii(text) ? [text] : text.split(LINE_BREAK).map(spellOutControls);
