import { unicodeEscape } from '../../core/values/show';

/** Control characters but the tab, and the marks that would reorder the rest of a line. */
const UNSAFE = /[^\t\P{Cc}]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Text in which whatever could drive a terminal is spelt out, as `\u001b`. */
export const escapeControls = (text: string): string => text.replace(UNSAFE, unicodeEscape);
