import type { Scope, SourceCode } from 'eslint';
import { isProbed } from '../../core/operators/names';
import { BUILDER_NAMES, SCALARS } from '../../functions/scalar';
import { isLiteral, nameIn, type Part, type Syntax, type SyntaxOf, unwrap } from './syntax';

/** What a piece of code is known to give. */
export type Known =
  | { readonly is: 'package' }
  | { readonly is: 'export'; readonly name: string }
  /**
   * `root` is `'F'`, the call that made another root, or the parameter of `typed`. An expression
   * from `lit` or a similar function has none.
   */
  | { readonly is: 'expression'; readonly root?: 'F' | Syntax };

/** The entry points whose exports give expressions. */
const ENTRIES = ['anyfield', 'anyfield/sequence'];
const UNTYPED_ROOTS = ['F', 'SF'];

/** The exports that give an expression. */
const MAKERS: readonly string[] = [...BUILDER_NAMES, ...SCALARS.map(({ name }) => name)];

/** Called on an expression, these give something else: a comparator, a function or a value. */
const EXITS = ['asc', 'desc', 'call', 'bind'];

function member(owner: Known | undefined, name: string | undefined): Known | undefined {
  if (owner?.is === 'expression') {
    return name !== undefined && (name === '_F' || isProbed(name)) ? undefined : owner;
  }
  if (owner?.is !== 'package' || name === undefined) return undefined;
  return UNTYPED_ROOTS.includes(name) ? { is: 'expression', root: 'F' } : { is: 'export', name };
}

const isPackageName = (part: Part | undefined): boolean =>
  part !== undefined && ENTRIES.includes(nameIn(part, true) ?? '');

/** The first argument of `apply(self, [row])`, which evaluates, as on any function. */
function isSelf(part: Part): boolean {
  return isLiteral(part) || ['ThisExpression', 'ObjectExpression'].includes(unwrap(part).type);
}

/** Tells which code is sure to give an expression, by following imports and constants in one file. */
export class Tracker {
  readonly #known = new Map<Syntax, Known | undefined>();

  constructor(readonly sourceCode: SourceCode) {}

  isExpression(part: Part): boolean {
    return this.of(part)?.is === 'expression';
  }

  of(part: Part): Known | undefined {
    const node = unwrap(part);
    if (!this.#known.has(node)) {
      // Mark it as unknown for now, which stops a cycle of constants that refer to each other.
      this.#known.set(node, undefined);
      this.#known.set(node, this.#workOut(node));
    }
    return this.#known.get(node);
  }

  /** How a name was declared, unless it is assigned again. */
  definitionOf(identifier: SyntaxOf<'Identifier'>): Scope.Definition | undefined {
    let scope: Scope.Scope | null = this.sourceCode.getScope(identifier);
    while (scope && !scope.set.has(identifier.name)) scope = scope.upper;
    const variable = scope?.set.get(identifier.name);
    const isReassigned = variable?.references.some((use) => use.isWrite() && !use.init);
    return variable?.defs.length === 1 && !isReassigned ? variable.defs[0] : undefined;
  }

  #workOut(node: Syntax): Known | undefined {
    switch (node.type) {
      case 'Identifier': {
        const definition = this.definitionOf(node);
        return definition && this.#bound(definition.name as Syntax);
      }
      case 'MemberExpression':
        return member(this.of(node.object), nameIn(node.property, node.computed));
      case 'CallExpression':
      case 'NewExpression':
        return this.#called(node);
      case 'AwaitExpression': {
        const awaited = unwrap(node.argument);
        return awaited.type === 'ImportExpression' && isPackageName(awaited.source)
          ? { is: 'package' }
          : undefined;
      }
      case 'ConditionalExpression':
        return this.#both(node.consequent, node.alternate);
      case 'LogicalExpression':
        return this.#both(node.left, node.right);
      default:
        return undefined;
    }
  }

  #both(a: Part, b: Part): Known | undefined {
    return this.isExpression(a) && this.isExpression(b) ? this.of(a) : undefined;
  }

  #called(call: SyntaxOf<'CallExpression' | 'NewExpression'>): Known | undefined {
    const callee = unwrap(call.callee);
    if (callee.type === 'Identifier' && callee.name === 'require') {
      return isPackageName(call.arguments[0]) ? { is: 'package' } : undefined;
    }
    const known = this.of(callee);
    if (known?.is === 'export') {
      if (known.name === 'SField') return { is: 'expression', root: call };
      return MAKERS.includes(known.name) ? { is: 'expression' } : undefined;
    }
    // Called on its parent, an expression records the call. Called alone, it is evaluated.
    if (callee.type !== 'MemberExpression' || !this.isExpression(callee.object)) return undefined;
    const name = nameIn(callee.property, callee.computed);
    const runs = name === 'apply' && call.arguments.slice(0, 1).some(isSelf);
    return runs || EXITS.includes(name ?? '') ? undefined : known;
  }

  /** What a name or a pattern receives where it is declared. */
  #bound(target: Syntax): Known | undefined {
    const parent = target.parent!;
    switch (parent.type) {
      case 'VariableDeclarator':
        return parent.init ? this.of(parent.init) : undefined;
      case 'Property':
        return member(this.#bound(parent.parent), nameIn(parent.key, parent.computed));
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return parent.params[0] === target && this.#isGivenToTyped(parent)
          ? { is: 'expression', root: target }
          : undefined;
      case 'ImportSpecifier':
        return member(this.#imported(parent), nameIn(parent.imported, false));
      case 'ImportNamespaceSpecifier':
      case 'ImportDefaultSpecifier':
        return this.#imported(parent);
      default:
        return undefined;
    }
  }

  #isGivenToTyped({ parent: call }: Syntax): boolean {
    const callee = call?.type === 'CallExpression' ? this.of(call.callee) : undefined;
    return callee?.is === 'export' && callee.name === 'typed';
  }

  #imported(specifier: Syntax): Known | undefined {
    return isPackageName((specifier.parent as SyntaxOf<'ImportDeclaration'>).source)
      ? { is: 'package' }
      : undefined;
  }
}
