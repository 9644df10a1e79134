// Syntax that people know from SQL, JavaScript and other search boxes, and its equivalent here.
import { constantOf } from '../../../internal/checker/TypedNode';
import { asOperand, fail, replacing, shown } from '../lexer/Mistake';
import { writeText } from '../lexer/quoted';
import type { Token } from '../lexer/Token';
import { isRelation } from '../terms/comparisons';
import { isFreeText, type Term } from '../terms/Term';
import { TEXT_METHODS } from '../terms/textMethods';
import type { Grammar } from './Grammar';
import { lacks } from './unexpected';

/** Rejects SQL's `LIKE`. Its common patterns each have an equivalent test here. */
export function refuseLike(
  { cursor }: Grammar,
  left: Term,
  operator: Token,
  isNegated: boolean,
): never {
  const { next } = cursor;
  const [, before, text, after] =
    (next.kind === 'text' && /^(%?)([^%_\\]*)(%?)$/.exec(next.value as string)) || [];
  const isBlind = operator.symbol === 'ilike';
  const subject = isBlind ? `lower(${left.text})` : asOperand(left.text);
  const part = writeText((isBlind ? text?.toLowerCase() : text) ?? '');
  const test =
    before && after
      ? `${left.text} ${isBlind ? '~' : 'contains'} ${part}`
      : `${subject}.${before ? 'endsWith' : 'startsWith'}(${part})`;
  const suggestion = replacing(
    { start: left.start, end: next.end },
    isNegated ? `not ${test}` : test,
  );
  return fail(
    operator,
    `There is no "${operator.text}". Use contains, ~ to ignore case, .startsWith() or .endsWith().`,
    // With no wildcard, SQL tests for equality, but most who type that mean `contains`.
    before || after ? suggestion : undefined,
  );
}

/** The ways in which other search boxes and languages write a test. */
export function refuseOtherComparison({ cursor }: Grammar, left: Term): void {
  const { next } = cursor;
  const after = cursor.ahead(1);
  const needed = `a comparison for ${shown(left)}, such as = or contains`;
  if (next.symbol === ':')
    lacks(
      cursor,
      needed,
      isRelation(after.symbol)
        ? ' '
        : isFreeText(left) || left.family === 'any'
          ? undefined
          : ' = ',
    );
  if (next.kind !== 'word') return;
  if (/^(includes|has)$/.test(next.symbol!)) lacks(cursor, needed, 'contains');
  if (/^(eq|equals)$/.test(next.symbol!)) lacks(cursor, needed, '=');
  const value = after.symbol === 'with' ? cursor.ahead(2) : after;
  const method = TEXT_METHODS.get(next.symbol!.replace('_', '') + (value === after ? '' : 'with'));
  if (method?.gives.includes('boolean'))
    lacks(
      cursor,
      needed,
      replacing(
        { start: left.start, end: value.end },
        `${asOperand(left.text)}.${method.name}(${value.text})`,
      ),
    );
}

/** People give `percentile` both 95 and 0.95. Only 1 could be meant either way. */
function asQuantile(value: string, given: unknown): string | undefined {
  if (typeof given !== 'number' || given === 1) return undefined;
  return `quantile(${value}, ${given > 1 ? Number(`${given}e-2`) : given})`;
}

/** How a function or a method of another language is written here. */
export function equivalentSyntax(name: string, args: readonly Term[]): string | undefined {
  const [subject, other] = args.map(({ text }) => text);
  if (subject === undefined || args.length > 2) return undefined;
  // `count(title)` is SQL's aggregate, and no length.
  const isLength =
    /^(len|length|size)$/.test(name) || (name === 'count' && args[0]!.family === 'list');
  if (isLength && !other) return `${asOperand(subject)}.length`;
  if (/^(to)?(lower|upper)(case)?$/.test(name) && !other)
    return `${/lower|upper/.exec(name)![0]}(${subject})`;
  if (!other) return /^is(null|nil)$/.test(name) ? `${subject} is null` : undefined;
  if (name === 'percentile') return asQuantile(subject, constantOf(args[1]!));
  if (/^(contains|includes|has)$/.test(name)) return `${subject} contains ${other}`;
  const method = TEXT_METHODS.get(name.replace('_', ''));
  if (method) return `${asOperand(subject)}.${method.name}(${other})`;
  const relation = { eq: '=', ne: '!=', gt: '>', gte: '>=', lt: '<', lte: '<=' }[name as 'eq'];
  return typeof relation === 'string' ? `${subject} ${relation} ${other}` : undefined;
}
