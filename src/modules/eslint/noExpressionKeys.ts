import type { Rule } from 'eslint';
import { asMethodCall } from './asMethodCall';
import { type Syntax, withWrappers } from './syntax';
import { Tracker } from './Tracker';

/** True if the member is called, assigned or deleted. `get` could not replace any of those. */
function isMoreThanRead(member: Syntax): boolean {
  const node = withWrappers(member);
  const parent = node.parent!;
  switch (parent.type) {
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee === node;
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'Property':
      return parent.parent.type === 'ObjectPattern' && parent.value === node;
    default:
      return [
        'UpdateExpression',
        'ArrayPattern',
        'RestElement',
        'TaggedTemplateExpression',
      ].includes(parent.type);
  }
}

export const noExpressionKeys: Rule.RuleModule = {
  meta: {
    type: 'problem',
    fixable: 'code',
    docs: { description: 'Disallow an expression as a key' },
    schema: [],
    messages: {
      key: 'As a key, an expression is its own source text, not its value in a row. Use {{hint}}.',
    },
  },

  create(context) {
    const tracker = new Tracker(context.sourceCode);
    return {
      MemberExpression(node) {
        const { object, property, computed } = node;
        if (!computed || !tracker.isExpression(property)) return;
        const isStep = tracker.isExpression(object);
        const isSafe = isStep && !isMoreThanRead(node);
        context.report({
          node: property,
          messageId: 'key',
          data: { hint: isStep ? '.get(key)' : 'lit(object).get(key)' },
          fix: isSafe ? asMethodCall(context.sourceCode, node, object, 'get', [property]) : null,
        });
      },
      BinaryExpression({ left, operator }) {
        if (operator !== 'in' || !tracker.isExpression(left)) return;
        context.report({ node: left, messageId: 'key', data: { hint: 'key.in(object)' } });
      },
    };
  },
};
