// The readers' errors and notes are data first and text second, so that the command can name its own
// flags where the library names an option.
import { quote, showKey } from '../../core/values/show';
import { escapeControls } from './escapeControls';

/** An option of `readCSV` or `readJSON` that would help. */
export type SuggestedOption = {
  /** The words that lead up to it in the message, such as `If line 1 is a title`. */
  readonly hint: string;
} & (
  | { readonly name: 'path' | 'encoding' | 'delimiter' | 'decimal'; readonly value: string }
  | { readonly name: 'skip'; readonly value: number }
  | { readonly name: 'shape'; readonly value: Readonly<Record<string, 'text' | 'number'>> }
);

/** Something to tell the user about the input: an error, or an assumption that was made. */
export interface Notice {
  readonly problem: string;
  readonly line?: number | undefined;
  readonly option?: SuggestedOption | undefined;
}

/** The key of a private option of the readers. It works like `onNote`, but receives a `Notice`. */
export const ON_NOTICE = Symbol.for('anyfield.onNotice');

function asCode({ name, value }: SuggestedOption): string {
  const shown =
    typeof value === 'object'
      ? Object.entries(value).map(([column, type]) => `{ ${showKey(column)}: ${quote(type)} }`)
      : typeof value === 'string'
        ? quote(value)
        : value;
  return `give the option ${name}: ${shown}.`;
}

/** A notice quotes the input, so its control characters are escaped before they reach a terminal. */
export function formatNotice(
  { problem, line, option }: Notice,
  formatOption: (option: SuggestedOption) => string = asCode,
): string {
  const place = line === undefined ? '' : `Line ${line}: `;
  const advice = option ? ` ${option.hint}, ${formatOption(option)}` : '';
  return escapeControls(place + problem + advice);
}
