import type { Rule } from 'eslint';
import { OPERATORS } from '../../core/operators';
import { SORTING } from '../../core/operators/callbacks';
import {
  calleeNameOf,
  nameIn,
  type Syntax,
  type SyntaxOf,
  TAKING_TESTS,
  unwrap,
  withWrappers,
} from './syntax';
import { Tracker } from './Tracker';

const TAKING_ORDERS = [...SORTING, 'by', 'sortBy'];
const WITHOUT_ARGUMENTS = ['isNil', 'not', 'neg', 'abs', 'asc', 'desc'];

/** These may return an object from the row, which can have any field. */
const PASS_THROUGH = ['get', 'apply', 'as', 'and', 'or', 'orElse', 'ifElse', 'switch'];

/** True for the result of a comparison or of arithmetic, which has no fields. */
function isCalculated(node: Syntax): boolean {
  const callee = node.type === 'CallExpression' ? unwrap(node.callee) : undefined;
  const name = callee?.type === 'MemberExpression' && nameIn(callee.property, callee.computed);
  return !!name && Object.hasOwn(OPERATORS, name) && !PASS_THROUGH.includes(name);
}

/** Rows do have fields named `desc`, `not` or `neg`, so those count only where a field would make no sense. */
function isMeantAsOperator(member: SyntaxOf<'MemberExpression'>, name: string): boolean {
  const subject = unwrap(member.object);
  if (name === 'isNil' || isCalculated(subject)) return true;
  const isPath = subject.type === 'MemberExpression' || subject.type === 'CallExpression';
  const takers =
    name === 'asc' || name === 'desc' ? TAKING_ORDERS : name === 'not' ? TAKING_TESTS : [];
  return isPath && takers.includes(calleeNameOf(member) ?? '');
}

export const noUncalledOperators: Rule.RuleModule = {
  meta: {
    type: 'problem',
    hasSuggestions: true,
    docs: { description: 'Disallow an operator that is named, but never called' },
    schema: [],
    messages: {
      uncalled:
        'Without brackets, this reads a field named `{{name}}`. Write .{{name}}(), or .get("{{name}}") if it is a field.',
      call: 'Call it.',
    },
  },

  create(context) {
    const tracker = new Tracker(context.sourceCode);
    return {
      MemberExpression(node) {
        const name = nameIn(node.property, node.computed) ?? '';
        if (!WITHOUT_ARGUMENTS.includes(name) || !tracker.isExpression(node.object)) return;
        const whole = withWrappers(node);
        const parent = whole.parent!;
        const isCalled = parent.type === 'CallExpression' && parent.callee === whole;
        if (isCalled || !isMeantAsOperator(node, name)) return;
        context.report({
          node: node.property,
          messageId: 'uncalled',
          data: { name },
          suggest: [{ messageId: 'call', fix: (fixer) => fixer.insertTextAfter(node, '()') }],
        });
      },
    };
  },
};
