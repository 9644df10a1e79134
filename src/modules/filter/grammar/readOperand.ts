// A constant, a field, a call or something in brackets, with the steps that follow it.
import { constantNode, methodNode, rootNode } from '../../../core/ast/create';
import { partOf } from '../../../internal/checker/parts';
import { ANY } from '../../../internal/shapes/DataType';
import { fail, replacing, shown } from '../lexer/Mistake';
import { writeText } from '../lexer/quoted';
import { CONSTANTS, KEYWORDS, type Token } from '../lexer/Token';
import { TokenCursor } from '../lexer/TokenCursor';
import { isRelation } from '../terms/comparisons';
import { parameterTerm } from '../terms/parameters';
import { refuseMonth } from '../terms/periods';
import { at, constantTerm, described, termOf, type Term } from '../terms/Term';
import { dateConstant, durationTerm, storedTime } from '../terms/times';
import type { Grammar } from './Grammar';
import { methodsFor, offerFunctions, readFunction, readMethod } from './readCall';
import { offerFields, partTerm, readField, rootTerm } from './readField';
import { close, lacks, refuseAgo, refuseSpacedUnit } from './unexpected';
import { labelsWanted, leadsTo, wants, type Wanted } from './Wanted';

/** True if the next word is a keyword, but is used as the name of a field. */
export function isKeywordField({ cursor, scope, reading }: Grammar): boolean {
  const { type } = scope;
  const after = cursor.ahead(1);
  const continuesField =
    after.symbol === 'is' || (after.kind === 'mark' && !'([-!),'.includes(after.symbol!));
  if (type.type !== 'object' || !type.keys.has(cursor.next.text))
    return continuesField && (type.type === 'any' || reading.onUnknown !== undefined);
  if (cursor.next.symbol !== 'not') return true;
  const endsField = after.kind === 'end' || after.symbol === ')' || after.symbol === ',';
  return (
    continuesField ||
    endsField ||
    (KEYWORDS.has(after.symbol) && after.symbol !== 'not' && !type.keys.has(after.text))
  );
}

function offerOperands(grammar: Grammar, wanted: Wanted): void {
  const { cursor, scope } = grammar;
  const { subject } = wanted;
  const isAskedYesOrNo =
    subject?.family === 'boolean' && !subject.isFixed && wants(wanted, 'boolean');
  cursor.offer('value', () =>
    isAskedYesOrNo ? ['true', 'false'] : labelsWanted(wanted).map(writeText),
  );
  offerFields(cursor, scope.type, wanted);
  cursor.offer('field', () =>
    scope.type.type !== 'object' && leadsTo(wanted, scope.type) ? ['F'] : [],
  );
  offerFunctions(grammar, wanted);
}

function readWord(grammar: Grammar, wanted: Wanted): Term {
  const { cursor, scope } = grammar;
  if (
    KEYWORDS.has(cursor.next.symbol) &&
    !isKeywordField(grammar) &&
    cursor.ahead(1).symbol !== '('
  )
    lacksOperand(grammar, wanted);
  const token = cursor.advance();
  if (cursor.next.symbol === '(') return readFunction(grammar, token, wanted);
  if (CONSTANTS.has(token.symbol)) return constantTerm(token, CONSTANTS.get(token.symbol));
  if (token.text === 'F') return rootTerm(token, scope);
  return readField(grammar, token, wanted);
}

function lacksOperand({ cursor }: Grammar, { subject }: Wanted): never {
  const last = cursor.ahead(-1);
  if (
    cursor.index > 0 &&
    cursor.next.kind === 'end' &&
    ['and', 'or', '&&', '||', ','].includes(last.symbol!)
  )
    fail(
      last,
      `Nothing follows this ${last.symbol === ',' ? 'comma' : `"${last.text}"`}. Go on, or leave it out.`,
      replacing({ start: cursor.ahead(-2).end, end: last.end }, ''),
    );
  if (subject && cursor.next.symbol === '[')
    fail(
      cursor.next,
      'To test for one of several values, use "in".',
      last.symbol === '='
        ? replacing(last, 'in')
        : last.symbol === '!='
          ? replacing(last, 'not in')
          : undefined,
    );
  return lacks(
    cursor,
    subject ? `a value to compare ${shown(subject)} with` : 'a field or a value',
  );
}

/** A month is a range of days, and so has no value. It may only be one whole side of a comparison. */
function readMonth(cursor: TokenCursor, token: Token, { subject }: Wanted): Term {
  const isOperand = (neighbour: Token): boolean => /^[-+*/%.[!]$/.test(neighbour.symbol ?? '');
  const before = cursor.index > 1 ? cursor.ahead(-2) : undefined;
  const isRightSide =
    subject !== undefined &&
    subject.family !== 'list' &&
    /^([<>!]?=|[<>(,]|between|and|&&)$/.test(before?.symbol ?? '');
  const isCompared = isRightSide || isRelation(cursor.next.symbol);
  if (!isCompared || isOperand(cursor.next) || (before && isOperand(before))) refuseMonth(token);
  return { ...constantTerm(token, token.text), family: 'month' };
}

function readPrimary(grammar: Grammar, wanted: Wanted): Term {
  const { cursor, reading } = grammar;
  offerOperands(grammar, wanted);
  const { kind, symbol } = cursor.next;
  if (kind === 'word') return readWord(grammar, wanted);
  if (kind === 'end' || (kind === 'mark' && symbol !== '(')) lacksOperand(grammar, wanted);
  const token = cursor.advance();
  if (kind === 'name') return readField(grammar, token, wanted);
  if (kind === 'date') return dateConstant(token, token.text, reading);
  if (kind === 'month') return readMonth(cursor, token, wanted);
  if (kind === 'duration') {
    refuseAgo(cursor, token);
    return durationTerm(constantTerm(token, token.value));
  }
  if (kind === 'parameter') {
    // Completion is not told the parameters, so each may be anything.
    return cursor.isCompleting
      ? termOf(token, rootNode('F'), ANY, 'row')
      : parameterTerm(token, token.value as string, reading);
  }
  if (kind === 'number') refuseSpacedUnit(cursor, token);
  if (kind !== 'mark') return constantTerm(token, token.value);
  const before = cursor.ahead(-2);
  const inner = grammar.expression(wanted);
  if (cursor.next.symbol === ',' && (before.symbol === '=' || before.symbol === '!='))
    fail(
      before,
      'To test for one of several values, use "in".',
      before.symbol === '=' ? 'in' : 'not in',
    );
  close(cursor, token);
  return at(cursor.span(token.start), inner);
}

function readDotted(grammar: Grammar, holder: Term, wanted: Wanted): Term {
  const { cursor } = grammar;
  const hasLength =
    (holder.family === 'text' || holder.family === 'list') && wants(wanted, 'number');
  offerFields(cursor, holder.type, wanted);
  cursor.offer('field', () => (hasLength ? ['length'] : []));
  cursor.offer('function', () => methodsFor(holder, wanted));
  const { kind } = cursor.next;
  if (kind !== 'word' && kind !== 'name' && kind !== 'parameter')
    lacks(cursor, `the name of a part of ${shown(holder)}`);
  const taken = cursor.advance();
  if (kind === 'word' && cursor.next.symbol === '(')
    return readMethod(grammar, holder, taken, wanted);
  // After a dot, `$` starts a key like any other.
  const token: Token = kind === 'parameter' ? { ...taken, kind: 'word', value: taken.text } : taken;
  return partTerm(grammar, cursor.span(holder.start), holder, token);
}

function readBracketed(grammar: Grammar, holder: Term, opening: Token): Term {
  const { cursor } = grammar;
  const isFromEnd = cursor.take('-') !== undefined;
  const { kind, value } = cursor.next;
  const isPlace = kind === 'number' && Number.isSafeInteger(value) && !(isFromEnd && value === 0);
  if (!isPlace && (kind !== 'text' || isFromEnd))
    lacks(cursor, 'a place in the list such as 0, or a name between quotes');
  const token = cursor.advance();
  close(cursor, opening);
  const span = cursor.span(holder.start);
  if (!isFromEnd) return partTerm(grammar, span, holder, token);
  if (holder.family !== 'list' && holder.family !== 'any')
    fail(span, `${described(holder)}, which has no last item.`);
  const node = methodNode(holder.node, 'at', [constantNode(-(value as number))]);
  if (holder.family === 'list') grammar.reading.listed.add(node);
  return {
    ...termOf(span, node, partOf(holder.type, '0')!, [holder]),
    path: holder.path,
    isOuter: holder.isOuter,
  };
}

export function readOperand(grammar: Grammar, wanted: Wanted): Term {
  const { cursor, reading } = grammar;
  let term = readPrimary(grammar, wanted);
  for (;;) {
    if (term.family === 'any') reading.needsSandbox = reading.readsUntyped = true;
    const step = cursor.take('.', '[');
    if (!step) break;
    term =
      step.symbol === '.' ? readDotted(grammar, term, wanted) : readBracketed(grammar, term, step);
  }
  // A time in a row may be ISO text, with any offset.
  const isStored =
    term.node.kind === 'property' || term.node.kind === 'root' || term.node.kind === 'method';
  return term.family === 'time' && isStored ? storedTime(term, reading) : term;
}
