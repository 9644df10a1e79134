import type { OrderingNode } from '../../core/ast/nodes';
import { createExpression } from '../../core/builder/Expression';
import { createComparator } from '../../core/builder/ordering';
import type { SField } from '../../core/builder/roots';
import type { Comparator, Untyped } from '../../core/types/helpers';
import { checkNoExtra } from '../../core/values/arguments';
import { ParseError } from '../../internal/parsing/ParseError';
import { type ParseOptions, policyOf } from './Policy';
import { readTree } from './readTree';

/**
 * Parses a saved expression. The text is treated as untrusted: no code runs, and whatever the
 * options do not allow is a `ParseError`.
 *
 * @example
 * [{ n: 1 }, { n: 5 }].filter(parse('F.n.gt(2)', { fields: ['n'] })); // => [{ n: 5 }]
 */
export function parse<Row = Untyped>(
  text: string,
  options: ParseOptions = {},
  ...extra: []
): SField<Row, Untyped> {
  checkNoExtra('parse()', extra);
  const tree = readTree(text, policyOf('parse()', options));
  if (tree.kind === 'ordering') {
    throw new ParseError(
      'This is a sort order, where an expression is needed. Leave out .asc(), .desc() and by(), or load it with parseOrder().',
      text.search(/\S/),
      text.length,
    );
  }
  // The expression is cold: its own copy of the shell would cost more than it saves on one request,
  // and untrusted input could fill the pool.
  return createExpression(tree, true);
}

/**
 * Parses a saved comparator: `F.a.desc()`, `by(…)`, or a bare expression for ascending order.
 *
 * @example
 * [{ n: 1 }, { n: 5 }].sort(parseOrder('F.n.desc()')); // => [{ n: 5 }, { n: 1 }]
 */
export function parseOrder<Row = Untyped>(
  text: string,
  options: ParseOptions = {},
  ...extra: []
): Comparator<Row> {
  checkNoExtra('parseOrder()', extra);
  const { keys } = readTree(text, policyOf('parseOrder()', options), true) as OrderingNode;
  return createComparator([...keys]) as Comparator<Row>;
}
