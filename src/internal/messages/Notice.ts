// The readers' errors and notes are data first and text second, so that the command can name its own
// flags where the library names an option.
import { quote, showKey } from '../../core/values/show';
import { escapeControls } from './escapeControls';

/** An option of `readCSV` or `readJSON` that would help. */
export type SuggestedOption = {
  /** The words that lead up to it in the message, such as `If line 1 is a title`. */
  readonly hint: string;
} & (
  | {
      readonly name: 'path' | 'encoding' | 'delimiter' | 'decimal' | 'comment' | 'escape';
      readonly value: string;
    }
  | { readonly name: 'quote'; readonly value: string | false }
  | { readonly name: 'header'; readonly value: 'none' }
  | { readonly name: 'skip'; readonly value: number }
  | { readonly name: 'missing'; readonly value: readonly string[] }
  | { readonly name: 'ragged' | 'entries' | 'onBadRow'; readonly value: true }
  | { readonly name: 'shape'; readonly value: Readonly<Record<string, SuggestedType>> }
);

export type SuggestedType = 'text' | 'number' | 'date' | 'timestamp';

/** Something to tell the user about the input: an error, or an assumption that was made. */
export interface Notice {
  readonly problem: string;
  readonly line?: number | undefined;
  readonly option?: SuggestedOption | undefined;
  /** The option for the less likely cause, if there are two. */
  readonly otherOption?: SuggestedOption | undefined;
  /** The column that it is about, if it concerns only that one. */
  readonly column?: string | undefined;
  /** True if it says that a column of dates stays text. The command converts those itself. */
  readonly isAboutDates?: boolean;
  /** True if no option could confirm the reading, so that `--strict` should not refuse it. */
  readonly isRemark?: boolean;
}

function valueAsCode({ name, value }: SuggestedOption): string {
  if (name === 'missing') return `[${value.map(quote).join(', ')}]`;
  if (name === 'shape')
    return `{ ${Object.entries(value).map(([column, type]) => `${showKey(column)}: ${quote(type)}`)} }`;
  return typeof value === 'string' ? quote(value) : String(value);
}

const asCode = (option: SuggestedOption): string =>
  option.name === 'onBadRow'
    ? 'give the option onBadRow, a function that is called with the error of each.'
    : `give the option ${option.name}: ${valueAsCode(option)}.`;

/** A notice quotes the input, so its control characters are escaped before they reach a terminal. */
export function formatNotice(
  { problem, line, option, otherOption }: Notice,
  formatOption: (option: SuggestedOption) => string = asCode,
): string {
  const place = line === undefined ? '' : `Line ${line}: `;
  const advice = [option, otherOption].map((each) =>
    each ? ` ${each.hint}, ${formatOption(each)}` : '',
  );
  return escapeControls(place + problem + advice.join(''));
}
