import { checkOptions, reject } from '../../core/values/errors';
import { MAX_LENGTH } from '../../internal/sandbox/limits';
import type { Shape } from '../../internal/shapes/Shape';
import { readFilter, readSearch } from './grammar/wholeTexts';
import { isQuote } from './lexer/quoted';
import type { Token } from './lexer/Token';
import type { CompletionOption } from './lexer/TokenCursor';
import { tokenise } from './lexer/tokenise';
import { SEARCH_RULES, settingOf, type SearchOptions } from './options';
import { attempt, type Read } from './readText';
import { searchedFields } from './searchedFields';
import type { FilterSetting } from './terms/Reading';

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

const ARITHMETIC = /^[-+*/%]$/;

/** More than this many matching fields would make too long a list with their own fields. */
const MAX_EXPANDED = 3;

/** Everything that the grammar would accept after this text, with arithmetic last. */
function optionsAfter(
  text: string,
  setting: FilterSetting,
  readers: readonly Read<unknown>[],
): CompletionOption[] {
  const offered: CompletionOption[] = [];
  for (const read of readers) if (!offered.length) attempt(text, setting, read, offered);
  const distinct = new Map(offered.map((option) => [`${option.kind} ${option.label}`, option]));
  const rank = ({ label }: CompletionOption): number => Number(ARITHMETIC.test(label));
  return [...distinct.values()].sort((a, b) => rank(a) - rank(b));
}

/** Puts `studio.name` and `cast.some` after the fields that lead to them. */
function withPaths(
  options: readonly CompletionOption[],
  optionsAfterDot: (field: string) => CompletionOption[],
): CompletionOption[] {
  const fields = options.filter(({ kind }) => kind === 'field');
  const leadsFurther = ({ kind, label }: CompletionOption): boolean =>
    kind === 'field' ? label !== 'length' : label === 'some';
  return options.flatMap((option) => {
    if (fields.length > MAX_EXPANDED || option.kind !== 'field') return [option];
    const parts = optionsAfterDot(option.label).filter(leadsFurther);
    return [
      option,
      ...parts.map(({ kind, label }) => ({ label: `${option.label}.${label}`, kind })),
    ];
  });
}

/**
 * The fields, operators, functions and values that fit at a place in a filter, which may be
 * unfinished. It runs the parser on the text before that place, and collects everything that it
 * would accept next.
 *
 * @example
 * complete('ti', 2, { title: 'text', n: 'int' }).options; // => [{ label: 'title', kind: 'field' }]
 */
export function complete(
  text: string,
  position: number,
  shape: Shape,
  options: SearchOptions = {},
  ...extra: []
): Completion {
  const setting = settingOf('complete()', shape, {}, extra);
  checkOptions('complete()', options, SEARCH_RULES);
  const fields = options.search && searchedFields('complete()', options.search, setting.row);
  const readers = fields ? [readFilter, readSearch(fields)] : [readFilter];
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
  const before = text.slice(0, from);
  const found = matching(optionsAfter(before, setting, readers), typed);
  return {
    from,
    to: isReplaced ? from + whole!.end : position,
    options: typed
      ? withPaths(found, (field) => optionsAfter(`${before}${field}.`, setting, readers))
      : found,
  };
}
