import type { Rule } from 'eslint';
import { CALLBACK_FIRST } from '../../core/operators/callbacks';
import { nameIn, type Part, type Syntax, type SyntaxOf, unwrap } from './syntax';
import { Tracker } from './Tracker';

const TAKES_CALLBACK = [...CALLBACK_FIRST, 'apply', '_A'];

/** A place where a chain starts at a root. */
interface Use {
  readonly node: Syntax;
  readonly root: unknown;
  /** True if it is in a callback nested in the one being checked. */
  readonly isNested: boolean;
}

function isCallOf(name: string, call: SyntaxOf<'CallExpression'>, tracker: Tracker): boolean {
  const callee = tracker.of(call.callee);
  return callee?.is === 'export' && callee.name === name;
}

/** The argument of a call on an expression that runs on something other than the row. */
function callbackOf(node: Syntax, tracker: Tracker): Part | undefined {
  if (node.type !== 'CallExpression') return undefined;
  if (isCallOf('rollup', node, tracker)) return node.arguments[1];
  const callee = unwrap(node.callee);
  if (callee.type !== 'MemberExpression' || !tracker.isExpression(callee.object)) return undefined;
  return TAKES_CALLBACK.includes(nameIn(callee.property, callee.computed) ?? '')
    ? node.arguments[0]
    : undefined;
}

/** The parts of some code that may be recorded into the expression that it gives. */
function recordedParts(node: Syntax, tracker: Tracker): (Part | null | undefined)[] {
  switch (node.type) {
    case 'MemberExpression':
      return [node.object];
    case 'CallExpression':
      if (isCallOf('outer', node, tracker)) return [];
      return tracker.of(node.callee) ? [node.callee, ...node.arguments] : [];
    case 'ArrowFunctionExpression':
      return node.parent.type === 'CallExpression' && isCallOf('typed', node.parent, tracker)
        ? [node.body]
        : [];
    case 'ArrayExpression':
      return node.elements;
    case 'ObjectExpression':
      return node.properties.map((entry) => (entry.type === 'Property' ? entry.value : undefined));
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    default:
      return [];
  }
}

/** What each constant's declaration uses. It also ends the search where a constant names itself. */
type UsesByDeclaration = Map<Syntax, Use[]>;

/** The distinct roots that a constant was built from. */
function usesOfConstant(
  name: SyntaxOf<'Identifier'>,
  tracker: Tracker,
  found: UsesByDeclaration,
): Use[] {
  const declaration = tracker.definitionOf(name)?.node as Syntax;
  const isMade = declaration.type === 'VariableDeclarator' && declaration.id.type === 'Identifier';
  if (isMade && declaration.init && !found.has(declaration)) {
    found.set(declaration, []);
    const uses = usesIn(declaration.init, tracker, found);
    const isFirst = (use: Use, i: number): boolean =>
      uses.findIndex(({ root, isNested }) => root === use.root && isNested === use.isNested) === i;
    found.set(declaration, uses.filter(isFirst));
  }
  return found.get(declaration) ?? [];
}

function usesIn(part: Part, tracker: Tracker, found: UsesByDeclaration, isNested = false): Use[] {
  const node = unwrap(part);
  const known = tracker.of(node);
  if (known?.is === 'expression' && node.type === 'Identifier') {
    const inside = usesOfConstant(node, tracker, found);
    const uses = inside.length || !known.root ? inside : [{ root: known.root, isNested }];
    return uses.map((use) => ({ node, root: use.root, isNested: isNested || use.isNested }));
  }
  const isRoot =
    known?.is === 'expression' &&
    (known.root === node ||
      (node.type === 'MemberExpression' && tracker.of(node.object)?.is === 'package'));
  if (isRoot) return [{ node, root: known.root, isNested }];

  const callback = callbackOf(node, tracker);
  return recordedParts(node, tracker).flatMap((inner) =>
    inner ? usesIn(inner, tracker, found, isNested || inner === callback) : [],
  );
}

export const noMixedRoots: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: "Disallow the outer row's root in a callback, unless it is in outer()" },
    schema: [],
    messages: {
      mixed:
        'In a callback every root stands for the element, `{{name}}` too. To read the row outside, wrap it in outer().',
    },
  },

  create(context) {
    const tracker = new Tracker(context.sourceCode);
    const found: UsesByDeclaration = new Map();
    const reported = new Set<Syntax>();
    return {
      CallExpression(call) {
        const callback = callbackOf(call, tracker);
        const chain =
          callback && tracker.of(isCallOf('rollup', call, tracker) ? call.arguments[0]! : call);
        if (!callback || chain?.is !== 'expression') return;
        // Deeper down, `F` is the usual name for the next element.
        const uses = usesIn(callback, tracker, found).filter(
          ({ root, isNested }) => !(isNested && root === 'F'),
        );
        const isMixed = uses.some(({ root }) => root !== chain.root);
        // The root may already have been reported for an enclosing callback.
        if (!isMixed || uses.some(({ node }) => reported.has(node))) return;
        for (const { node, root } of uses) {
          if (root !== chain.root) continue;
          reported.add(node);
          context.report({
            node,
            messageId: 'mixed',
            data: { name: context.sourceCode.getText(node) },
          });
        }
      },
    };
  },
};
