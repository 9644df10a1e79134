import { unicodeEscape } from '../../core/values/show';

/** Control characters other than the tab, and the bidirectional marks that would reorder a line. */
const UNSAFE = /[^\t\P{Cc}]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Escapes whatever a terminal would interpret, as in `\u001b`. */
export const escapeControls = (text: string): string => text.replace(UNSAFE, unicodeEscape);
