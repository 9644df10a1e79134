import type { Rule } from 'eslint';
import { asMethodCall } from './asMethodCall';
import { isLiteral, type Part, type Syntax, unwrap } from './syntax';
import { Tracker } from './Tracker';

const METHODS: Readonly<Record<string, string>> = {
  '&&': 'and',
  '||': 'or',
  '??': 'orElse',
  '===': 'eq',
  '!==': 'ne',
  '==': 'eq',
  '!=': 'ne',
};

/** True if the node's result is itself only used as a condition. Replacing it with a method would then fix nothing. */
function isTested(node: Syntax): boolean {
  const parent = node.parent!;
  if (parent.type === 'UnaryExpression')
    return parent.operator === '!' && node.type === 'UnaryExpression';
  if (parent.type === 'LogicalExpression') return isTested(parent);
  return parent.type !== 'ConditionalExpression' && 'test' in parent && parent.test === node;
}

/**
 * True for a literal, a constant that holds one, or a capitalised name, which is likely an enum
 * member or an imported constant.
 */
function isPlainValue(part: Part, tracker: Tracker): boolean {
  const node = unwrap(part);
  if (tracker.isExpression(node)) return false;
  if (isLiteral(node) || node.type === 'NewExpression') return true;
  const name = node.type === 'MemberExpression' ? unwrap(node.object) : node;
  if (name.type !== 'Identifier') return false;
  const declaration = tracker.definitionOf(name)?.node as Syntax | undefined;
  const value =
    declaration?.type === 'VariableDeclarator' && declaration.init && unwrap(declaration.init);
  if (!value) return (name === node ? /^[A-Z][A-Z\d_]+$/ : /^[A-Z]/).test(name.name);
  if (name === node) return isLiteral(value);
  // As in `Object.freeze({ Open: 'open' })`.
  const object =
    value.type === 'CallExpression' ? (value.arguments[0] as Syntax | undefined) : value;
  return (
    object?.type === 'ObjectExpression' &&
    object.properties.every((entry) => entry.type === 'Property' && isLiteral(entry.value))
  );
}

export const noNativeOperators: Rule.RuleModule = {
  meta: {
    type: 'problem',
    fixable: 'code',
    docs: { description: "Disallow JavaScript's tests of truth and identity on an expression" },
    schema: [],
    messages: {
      operator:
        '`{{operator}}` looks at the expression itself, not at its value in a row. Use .{{method}}().',
      condition:
        'An expression is always truthy. Test its value for a row, as in toFn(expression)(row).',
    },
  },

  create(context) {
    const tracker = new Tracker(context.sourceCode);
    // Anything else may have effects, or be meant to run only sometimes.
    const isSafeOperand = (part: Part): boolean => tracker.isExpression(part) || isLiteral(part);

    function report(
      node: Syntax,
      operator: string,
      method: string,
      subject: Part,
      args: Part[],
    ): void {
      const isSafe = tracker.isExpression(subject) && args.every(isSafeOperand) && !isTested(node);
      const fix = isSafe ? asMethodCall(context.sourceCode, node, subject, method, args) : null;
      context.report({ node, messageId: 'operator', data: { operator, method }, fix });
    }

    function checkCondition({ test }: { test?: Part | null | undefined }): void {
      if (test && tracker.isExpression(test))
        context.report({ node: test as Syntax, messageId: 'condition' });
    }

    return {
      LogicalExpression(node) {
        const { left, operator, right } = node;
        const before = unwrap(left);
        // In `on && a && b`, the second operator tests `a`.
        const continues =
          before.type === 'LogicalExpression' && operator === '&&' && before.operator === '&&';
        if (tracker.isExpression(continues ? before.right : left)) {
          report(node, operator, METHODS[operator]!, left, [right]);
        }
      },
      UnaryExpression(node) {
        const { operator, argument } = node;
        if (operator === '!' && tracker.isExpression(argument))
          report(node, '!', 'not', argument, []);
      },
      ConditionalExpression(node) {
        const { test, consequent, alternate } = node;
        if (tracker.isExpression(test))
          report(node, '? :', 'ifElse', test, [consequent, alternate]);
      },
      BinaryExpression(node) {
        const { left, operator, right } = node;
        const [subject, other] = tracker.isExpression(left) ? [left, right] : [right, left];
        const method = METHODS[operator];
        if (!method || !tracker.isExpression(subject)) return;
        // `key === F.a` may be checking which expression was chosen. But the result of a call is
        // new each time, so it never matches.
        const isNew = unwrap(subject).type === 'CallExpression' && !tracker.isExpression(other);
        if (isNew || isPlainValue(other, tracker)) report(node, operator, method, subject, [other]);
      },
      SwitchStatement({ discriminant, cases }) {
        const isOfValues = cases.some(({ test }) => test && isPlainValue(test, tracker));
        if (isOfValues && tracker.isExpression(discriminant))
          context.report({
            node: discriminant,
            messageId: 'operator',
            data: { operator: 'switch', method: 'switch' },
          });
      },
      IfStatement: checkCondition,
      WhileStatement: checkCondition,
      DoWhileStatement: checkCondition,
      ForStatement: checkCondition,
    };
  },
};
