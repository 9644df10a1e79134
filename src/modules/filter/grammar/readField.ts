// Parses a name as a key of the row, of an element, or of the value before a dot.
import { propertyNode, rootNode } from '../../../core/ast/create';
import { partOf } from '../../../internal/checker/parts';
import { listed, nearest } from '../../../internal/messages/nearest';
import { HIDDEN_KEYS } from '../../../internal/sandbox/limits';
import { ANY, type DataType, type ObjectType } from '../../../internal/shapes/DataType';
import { familyOf } from '../../../internal/shapes/families';
import { fail, guessing, replacing, shown, type Span } from '../lexer/Mistake';
import { writeName, writeText } from '../lexer/quoted';
import { isPlainWord, type Token } from '../lexer/Token';
import type { TokenCursor } from '../lexer/TokenCursor';
import { described, type Term, type TermFamily, termOf } from '../terms/Term';
import type { Grammar, NameScope } from './Grammar';
import { endOfTest } from './unexpected';
import { labelsWanted, leadsTo, type Wanted, wants } from './Wanted';

export const rootTerm = (span: Span, { type, path, isOuter = false }: NameScope): Term => ({
  ...termOf(span, rootNode('F'), type, 'row'),
  path,
  isOuter,
});

export function offerFields(cursor: TokenCursor, type: DataType, wanted: Wanted): void {
  cursor.offer('field', () => {
    const keys = type.type === 'object' ? [...type.keys] : [];
    return keys.filter(([, part]) => leadsTo(wanted, part)).map(([key]) => writeName(key));
  });
}

/** `first-name` and `first name` need backticks. Without them, the first would be a subtraction. */
function refuseUnquotedKey(cursor: TokenCursor, token: Token, { keys }: ObjectType): void {
  const { text, next } = cursor;
  const goesOn =
    next.symbol === '-' ? next.start === token.end : isPlainWord(next) || next.kind === 'number';
  if (token.kind !== 'word' || (keys.has(token.text) && !goesOn)) return;
  const matchesName = (key: string): boolean =>
    key.length > token.text.length &&
    text.slice(token.start, token.start + key.length).toLowerCase() === key.toLowerCase() &&
    !/\p{IDC}/u.test(text[token.start + key.length] ?? '');
  const [key] = [...keys.keys()].filter(matchesName).sort((a, b) => b.length - a.length);
  if (key === undefined) return;
  const span = cursor.span(token.start, token.start + key.length);
  fail(
    span,
    `The name ${shown(span)} has a space or a sign in it, so it goes between backticks.`,
    writeName(key),
  );
}

/** Words and their punctuation, up to where a test or a list item ends. */
const BARE_TEXT =
  /[\p{L}\p{M}\p{N}\p{Zs}'’.:!?@&/_#+-]+?(?=\s*(?:$|[),\]]|&&|\|\|)|\s+(?:and|or)\b)/iuy;

/** Words that describe a value or the query, and so are not the text to search for. */
const NOT_TEXT =
  /^(none|nil|undefined|empty|blank|missing|now|today|yesterday|tomorrow)$|\s(is (not )?null|(order|sort|group) by|limit \d)/i;

/** Rejects a bare word where a string is expected. It suggests quotes, unless some of the words may be fields. */
function refuseBareText({ cursor, scope }: Grammar, token: Token, isLabel: boolean): never {
  BARE_TEXT.lastIndex = token.start;
  const [text] = BARE_TEXT.exec(cursor.text) ?? [];
  const keys = scope.type.type === 'object' ? [...scope.type.keys] : [];
  const textFields = keys
    .filter(([, type]) => ['text', 'object'].includes(familyOf(type)))
    .map(([key]) => key);
  const mayBeField = nearest(token.text, textFields) !== undefined;
  const namesField = text
    ?.split(/\s+/)
    .slice(1)
    .some((word) => keys.some(([key]) => key === word));
  const isSure =
    text !== undefined && !namesField && (isLabel || (!mayBeField && !NOT_TEXT.test(text)));
  return fail(
    cursor.span(token.start, token.start + (text ?? token.text).length),
    `There is no field ${shown(token)}. If it is text, put it between quotes.`,
    isSure ? writeText(text) : undefined,
  );
}

/** Words that people write for a value, by the family that they are for. */
const VALUE_SYNONYMS: ReadonlyMap<string | undefined, readonly [TermFamily, string]> = new Map([
  ['yes', ['boolean', 'true']],
  ['no', ['boolean', 'false']],
  ['now', ['time', 'now()']],
  ['today', ['time', 'today()']],
  ['yesterday', ['time', 'today() - 1d']],
  ['tomorrow', ['time', 'today() + 1d']],
]);

function refuseWordForValue(token: Token, wanted: Wanted): void {
  const [family, value] = VALUE_SYNONYMS.get(token.symbol) ?? [];
  if (family && wants(wanted, family) && !wants(wanted, 'text'))
    fail(token, `There is no field ${shown(token)}. Write ${value} instead.`, value);
}

/** The path to a field of this name one level down, such as `user.login` for `login`. */
function pathBelow({ keys }: ObjectType, key: string): string | undefined {
  const holders = [...keys].filter(([, type]) => type.type === 'object' && type.keys.has(key));
  const [holder] = holders[0] ?? [];
  return holder === undefined || holders.length > 1
    ? undefined
    : `${writeName(holder)}.${writeName(key)}`;
}

function refuseUnknown(token: Token, key: string, type: ObjectType): never {
  const near = nearest(key, type.keys.keys());
  const meant = pathBelow(type, key) ?? (near === undefined ? near : writeName(near));
  const hint = meant
    ? `Did you mean ${meant}?`
    : `The fields are: ${listed(type.keys.keys(), writeName)}.`;
  // A key in square brackets is a string, so the suggestion has to be quoted too.
  const suggestion = token.kind === 'text' ? near && writeText(near) : meant;
  return fail(token, `There is no field ${shown(token)}. ${hint}`, suggestion);
}

function refuseNoPart(cursor: TokenCursor, holder: Term, token: Token, key: string): never {
  const { type } = holder;
  if (
    (/^(len|size|count)$/i.test(key) || nearest(key, ['length'])) &&
    partOf(type, 'length') &&
    !(type.type === 'list' && partOf(type.item, key))
  )
    fail(token, `${described(holder)}, which has a length but no ${shown(token)}.`, 'length');
  if (type.type !== 'list')
    fail(token, `${described(holder)}, which has no field ${shown(token)}. Compare it as it is.`);
  const rest = cursor.span(token.start, endOfTest(cursor));
  // `labels.name != "bug"` may mean that some name differs, or that all do.
  const { next } = cursor;
  const isNegative = ['!=', '!~', 'not'].includes(next.symbol!) || cursor.ahead(1).symbol === 'not';
  const isTested = rest.end > token.end && next.symbol !== 'as' && !isNegative;
  return fail(
    cursor.span(holder.start),
    `${described(holder)}, so say which of its items to test, with .some() or .every().`,
    isTested ? replacing({ start: holder.end, end: rest.end }, `.some(${rest.text})`) : undefined,
  );
}

/** `token` names the key, and `span` is all of the path so far. */
export function partTerm(
  { cursor, reading }: Grammar,
  span: Span,
  holder: Term,
  token: Token,
): Term {
  const key = String(token.value);
  const path = [...(holder.path ?? []), key];
  if (holder.type.type === 'object') refuseUnquotedKey(cursor, token, holder.type);
  const declared =
    holder.family === 'day' || holder.family === 'any' ? undefined : partOf(holder.type, key);
  if (!declared && holder.family !== 'any') {
    if (holder.type.type !== 'object') refuseNoPart(cursor, holder, token, key);
    if (!reading.onUnknown) refuseUnknown(token, key, holder.type);
  }
  if (!declared && HIDDEN_KEYS.includes(key))
    fail(token, `${shown(token)} may not be read. Name another field.`);
  if (!declared && holder.family !== 'any') reading.onUnknown!(path);

  const node = propertyNode(holder.node, key);
  if (holder.family !== 'any') reading.listed.add(node);
  return { ...termOf(span, node, declared ?? ANY, [holder]), path, isOuter: holder.isOuter };
}

/** Parses a name that has no dot before it, and has just been consumed. */
export function readField(grammar: Grammar, token: Token, wanted: Wanted): Term {
  const { cursor, scope, reading } = grammar;
  const key = token.value as string;
  const has = ({ type }: NameScope): boolean => type.type === 'object' && type.keys.has(key);
  if (scope.type.type !== 'any' && !has(scope)) {
    if (scope.type.type === 'object') refuseUnquotedKey(cursor, token, scope.type);
    const isOpen = reading.onUnknown !== undefined && scope.type.type === 'object';
    if (!isOpen && scope.parent && has(scope.parent))
      fail(
        token,
        `${shown(token)} is not a field of the list's items. To read it from outside the list, use outer().`,
        // Unless an item's field is compared with it, a field of the item was more likely meant.
        wanted.subject && !wanted.subject.isFixed ? `outer(${token.text})` : undefined,
      );
    if (!isOpen) refuseWordForValue(token, wanted);
    const isLabel = labelsWanted(wanted).some((label) => label.toLowerCase() === key.toLowerCase());
    const mayBeText =
      token.kind === 'word' && wanted.subject !== undefined && wants(wanted, 'text');
    if (isLabel || (mayBeText && !isOpen)) refuseBareText(grammar, token, isLabel);
    if (scope.type.type !== 'object')
      fail(
        token,
        `There are no fields here. Write F for the ${scope.parent ? 'item' : 'row'} itself.`,
        guessing(token, 'F'),
      );
  }
  return partTerm(grammar, token, rootTerm(token, scope), token);
}
