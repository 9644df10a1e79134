import { reject } from '../../core/values/errors';
import { MAX_LENGTH } from '../../internal/sandbox/limits';
import type { Shape } from '../../internal/shapes/Shape';
import { readFilter } from './grammar/wholeTexts';
import { isQuote } from './lexer/quoted';
import type { Token } from './lexer/Token';
import type { CompletionOption } from './lexer/TokenCursor';
import { tokenise } from './lexer/tokenise';
import { settingOf } from './options';
import { attempt } from './readText';

export interface Completion {
  /** An option's label replaces the text between `from` and `to`. */
  readonly from: number;
  readonly to: number;
  readonly options: CompletionOption[];
}

const isOpenQuote = ({ kind, text }: Token): boolean => kind === 'mistake' && isQuote(text[0]!);

/** The options that start with what has been typed, and then those that contain it. */
function matching(
  options: readonly CompletionOption[],
  typed: Token | undefined,
): CompletionOption[] {
  const sought = String(typed?.value ?? '').toLowerCase();
  const isQuoted = typed !== undefined && isOpenQuote(typed);
  const kind = typed?.text.startsWith('`') ? 'field' : 'value';
  const fitting = options.filter(
    (option) =>
      !isQuoted || (option.kind === kind && (kind === 'field' || option.label.startsWith('"'))),
  );
  const placeIn = ({ label }: CompletionOption): number =>
    label.toLowerCase().replace(/^["`]/, '').indexOf(sought);
  return [
    ...fitting.filter((option) => placeIn(option) === 0),
    ...fitting.filter(
      (option) => sought.length > 2 && option.kind !== 'operator' && placeIn(option) > 0,
    ),
  ];
}

/**
 * The fields, operators, functions and values that fit at a place in a filter, which may be
 * unfinished. It runs the parser on the text before that place, and collects everything that it
 * would accept next.
 *
 * @example
 * complete('ti', 2, { title: 'text', n: 'int' }).options; // => [{ label: 'title', kind: 'field' }]
 */
export function complete(text: string, position: number, shape: Shape, ...extra: []): Completion {
  const setting = settingOf('complete()', shape, {}, extra);
  if (typeof text !== 'string') reject('complete()', 'a string', text);
  if (!Number.isInteger(position) || position < 0 || position > text.length)
    reject('complete()', `a position from 0 to ${text.length}`, position);
  const nothing = { from: position, to: position, options: [] };
  if (text.length > MAX_LENGTH) return nothing;

  const last = tokenise(text.slice(0, position)).at(-2);
  const touching = last?.end === position ? last : undefined;
  const typed =
    touching && (touching.kind === 'word' || isOpenQuote(touching)) ? touching : undefined;
  // An option would merge with a number or a name directly before it.
  if (touching && !typed && touching.kind !== 'mark') return nothing;
  const from = typed?.start ?? position;
  const [whole] = tokenise(text.slice(from));
  const isReplaced = typed && whole!.kind !== 'mistake';
  const offered: CompletionOption[] = [];
  attempt(text.slice(0, from), setting, readFilter, offered);
  const distinct = new Map(offered.map((option) => [`${option.kind} ${option.label}`, option]));
  return {
    from,
    to: isReplaced ? from + whole!.end : position,
    options: matching([...distinct.values()], typed),
  };
}
