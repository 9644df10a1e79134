// Parses a list of columns, with their names and with `*`.
import { rootNode } from '../../../core/ast/create';
import { constantOf } from '../../../internal/checker/TypedNode';
import { fail, inserting, shown } from '../lexer/Mistake';
import { writeName } from '../lexer/quoted';
import type { Token } from '../lexer/Token';
import type { TokenCursor } from '../lexer/TokenCursor';
import { described, type Term, termOf } from '../terms/Term';
import { asTime } from '../terms/times';
import type { FilterParser } from './FilterParser';
import { partTerm } from './readField';
import { lacks } from './unexpected';
import { ANYTHING } from './Wanted';
import { readCommaSeparated } from './wholeTexts';

/** A column of one constant is allowed with a name. With none, it is most often a field in the wrong quotes. */
function checkNotQuotedField(term: Term): void {
  const name = constantOf(term);
  if (term.isFixed && typeof name === 'string')
    fail(
      term,
      `${shown(term)} is text, the same on every row. Name a field with no quotes, or give this a name with "as".`,
      writeName(name),
    );
}

/** The names before the star, if `*` or a path such as `user.*` is next. */
function pathToStar(cursor: TokenCursor): Token[] | undefined {
  const names: Token[] = [];
  for (let i = 0; cursor.ahead(i).symbol !== '*'; i += 2) {
    const name = cursor.ahead(i);
    if (!['word', 'name'].includes(name.kind) || cursor.ahead(i + 1).symbol !== '.')
      return undefined;
    names.push(name);
  }
  return names;
}

/** A column for each field that the shape declares at this path. */
function expandStar(parser: FilterParser, names: readonly Token[]): [header: string, Term][] {
  const { cursor, scope } = parser;
  const { start } = cursor.next;
  cursor.index += 2 * names.length + 1;
  const span = cursor.span(start);
  // Each column needs nodes of its own, since the sandbox changes them in place.
  const termAt = (path: readonly Token[]): Term =>
    path.reduce(
      (holder: Term, name) => partTerm(parser, cursor.span(start, name.end), holder, name),
      { ...termOf(span, rootNode('F'), scope.type, 'row'), text: 'The row', path: [] },
    );
  const holder = termAt(names);
  if (holder.type.type !== 'object')
    return fail(span, `${described(holder)}, so there is no list of its fields. Name each column.`);

  const prefix = span.text.slice(0, -1);
  return [...holder.type.keys.keys()].map((key) => {
    const term = termAt([...names, { ...span, kind: 'name', value: key }]);
    return [prefix ? prefix + writeName(key) : key, term.family === 'time' ? asTime(term) : term];
  });
}

/** Each column by its header, in order. */
export function readColumns(parser: FilterParser): Map<string, Term> {
  const { cursor } = parser;
  const columns = new Map<string, Term>();
  /** The headers that a star added and that may still be replaced, by each way to type them. */
  const fromStar = new Map<string, string>();

  /** Returns the column's term, unless it is a star. */
  function readColumn(): Term | undefined {
    const names = pathToStar(cursor);
    if (names) {
      for (const [header, term] of expandStar(parser, names)) {
        if (columns.has(header)) continue;
        columns.set(header, term);
        fromStar.set(header, header).set(writeName(header), header);
      }
      return undefined;
    }

    const { start } = cursor.next;
    const term = parser.expression(ANYTHING, { ...parser.scope, totals: 'allowed' });
    const typed = cursor.span(start);
    const isNamed = cursor.take('as') !== undefined;
    if (isNamed && !['word', 'name', 'text'].includes(cursor.next.kind))
      lacks(cursor, 'a name for the column');
    if (!isNamed) checkNotQuotedField(term);

    const name = isNamed ? (cursor.advance().value as string) : typed.text;
    const header = fromStar.get(name) ?? name;
    if (columns.has(header) && !fromStar.has(header)) {
      const span = cursor.span(start);
      fail(
        span,
        `Two columns are named ${shown({ ...span, text: header })}. Give one another name, with "as".`,
        isNamed ? undefined : inserting(span.end, ` as ${writeName(`${header}2`)}`),
      );
    }
    fromStar.delete(header);
    columns.set(header, term);
    return term;
  }

  // After a calculated column, a bare word is more likely its name, as SQL allows.
  readCommaSeparated(
    parser,
    readColumn,
    '"as", a comma or the end',
    (term) => term?.path !== undefined,
  );
  return columns;
}
