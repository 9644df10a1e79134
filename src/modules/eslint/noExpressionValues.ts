import type { Rule, SourceCode } from 'eslint';
import {
  calleeNameOf,
  type Part,
  type Syntax,
  type SyntaxOf,
  TAKING_TESTS,
  unwrap,
  withWrappers,
} from './syntax';
import { Tracker } from './Tracker';

type FunctionSyntax = SyntaxOf<
  'ArrowFunctionExpression' | 'FunctionExpression' | 'FunctionDeclaration'
>;

/** The parts of some code that it may give as its result. */
function outcomesOf(part: Part): Syntax[] {
  const node = unwrap(part);
  if (node.type === 'LogicalExpression') return outcomesOf(node.right);
  if (node.type !== 'ConditionalExpression') return [node];
  return [node.consequent, node.alternate].flatMap(outcomesOf);
}

/** As in `row.n > 0 && R.open`: it compares a field of its parameter, and the expression ignores that parameter. */
function testsItsRow(fn: FunctionSyntax, result: Syntax, sourceCode: SourceCode): boolean {
  if (result.type !== 'LogicalExpression' || fn.params.length !== 1) return false;
  const left = unwrap(result.left);
  if (left.type !== 'BinaryExpression' || !/^[<>]=?$/.test(left.operator)) return false;
  const parameter = sourceCode
    .getDeclaredVariables(fn)
    .find(({ defs }) => defs[0]?.type === 'Parameter');
  const starts = parameter?.references.map(({ identifier }) => identifier.range![0]) ?? [];
  return starts.length > 0 && starts.every((start) => start < left.range![1]);
}

/** True if it is recorded as a constant: as an argument of a step, or inside an array or an object that is one. */
function isOperand(part: Syntax, tracker: Tracker): boolean {
  const node = withWrappers(part);
  const parent = node.parent!;
  if (['ArrayExpression', 'ObjectExpression', 'Property'].includes(parent.type))
    return isOperand(parent, tracker);
  // A column may well be named after its expression.
  return (
    parent.type === 'CallExpression' && tracker.isExpression(parent) && calleeNameOf(node) !== 'as'
  );
}

export const noExpressionValues: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an expression where its value for a row is meant' },
    schema: [],
    messages: {
      verdict:
        'This test gives an expression, which is always truthy. Call the expression on the row, or write the whole test as one.',
      template:
        "In a template, an expression is its own source text, not its value in a row. Join text with lit('#').add(F.n).",
    },
  },

  create(context) {
    const { sourceCode } = context;
    const tracker = new Tracker(sourceCode);

    function checkResult(fn: FunctionSyntax, result: Part): void {
      const isTest = TAKING_TESTS.includes(calleeNameOf(fn) ?? '');
      if (!isTest && !testsItsRow(fn, unwrap(result), sourceCode)) return;
      for (const node of outcomesOf(result))
        if (tracker.isExpression(node)) context.report({ node, messageId: 'verdict' });
    }

    return {
      ArrowFunctionExpression(node) {
        if (node.expression) checkResult(node, node.body);
      },
      ReturnStatement(node) {
        const fn = sourceCode.getAncestors(node).findLast(({ type }) => type.includes('Function'));
        if (fn && node.argument) checkResult(fn as FunctionSyntax, node.argument);
      },
      TemplateLiteral(template) {
        if (!isOperand(template, tracker)) return;
        for (const node of template.expressions)
          if (tracker.isExpression(node)) context.report({ node, messageId: 'template' });
      },
    };
  },
};
