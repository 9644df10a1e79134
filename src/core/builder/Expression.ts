// The Proxy is not on the call path: it is only the prototype of a real function. An expression
// evaluates with closures at first, and generates code once it has seen enough rows, or in `toFn`.
import { EXPRESSION, recordedOf, type Recorded } from '../ast/brand';
import { propertyNode, rootNode } from '../ast/create';
import type { Node, PropertyNode } from '../ast/nodes';
import { toClosure } from '../compile/closures';
import { compile } from '../compile/compile';
import { createShell, type Behaviour, type Shell } from '../compile/shell';
import { isProbed, isShadowed } from '../operators/names';
import type { Evaluator } from '../operators/Operator';
import { print, printBriefly } from '../print/print';
import type { Compare } from '../values/compare';
import { createComparator, INSPECT, sortKey } from './ordering';
import { recordCall } from './recordCall';
import { remember } from './remember';

let expressionCount = 0;

/**
 * The state behind an expression. Users hold its `shell`: a real function whose prototype is a
 * Proxy, so that reading a property is trapped and calling the function is not.
 */
class Expression implements Recorded, Behaviour {
  declare readonly node: Node;
  declare readonly shell: Shell;
  declare readonly parent: unknown;
  readonly #id = expressionCount++;
  readonly #subject: Expression | undefined;
  #rowCount = 0;
  #closure: Evaluator | undefined;
  #named: Evaluator | undefined;
  #operators: Record<string, Shell> | undefined;

  /**
   * `isCold` means that it is unlikely to be called on rows. Examples are a root, and `F.a.gt`
   * before its call is recorded.
   */
  constructor(node: Node, isCold?: boolean, subject?: Expression) {
    this.node = node;
    this.#subject = subject;
    this.parent = subject?.shell ?? this;
    const shell = (this.shell = createShell(this, isCold ? undefined : node));
    (shell as object as Record<symbol, unknown>)[EXPRESSION] = this;
    Object.setPrototypeOf(shell, RECORDER);
    // These own properties would hide the fields `name` and `length`.
    delete (shell as { name?: string }).name;
    delete (shell as { length?: number }).length;
  }

  child(key: string): Shell {
    const create = (isCold?: boolean): Shell =>
      new Expression(propertyNode(this.node, key), isCold, this).shell;
    // There are few operator names, so each is cached on its parent, and not in the bounded cache
    // of paths.
    if (isShadowed(key)) return ((this.#operators ??= {})[key] ??= create(true));
    // Paths are shared by the whole program, so they are frozen. Freezing other expressions too
    // would double the cost of building.
    return remember(`${this.#id}.${key}`, () => Object.freeze(create()));
  }

  record(...args: unknown[]): unknown {
    return recordCall(this.#subject!, (this.node as PropertyNode).key, args, createExpression);
  }

  evaluator(): Evaluator | undefined {
    return this.#rowCount++ < ROWS_BEFORE_COMPILING ? undefined : this.toFn();
  }

  interpret(row: unknown): unknown {
    return (this.#closure ??= toClosure(this.node))(row);
  }

  comparator(): Compare {
    return createComparator([sortKey(this.node)]);
  }

  toFn(): Evaluator {
    return (this.#named ??= Object.defineProperties(compile(this.node), {
      name: { value: printBriefly(this.node) },
      length: { value: 1 },
    }));
  }
}

function toPrimitive(node: Node, hint: string): string {
  if (hint === 'string') return print(node);
  throw new TypeError(
    `${printBriefly(node)} is an expression, not a value. Use an operator such as .add(), .eq() or ` +
      '.gt(), or toFn() if a library needs a plain function.',
  );
}

const RECORDER: object = new Proxy(Object.create(Function.prototype), {
  get(target, key, receiver) {
    const expression = recordedOf(receiver) as Expression | undefined;
    if (!expression) return target[key];
    if (key === Symbol.toPrimitive) return (hint: string) => toPrimitive(expression.node, hint);
    if (key === INSPECT) return () => print(expression.node);
    if (typeof key === 'symbol' || isProbed(key)) return undefined;
    return key === '_F' ? expression.toFn() : expression.child(key);
  },
  set() {
    throw new TypeError('An expression is immutable. Use .eq() to compare.');
  },
});

/** The caller supplies the public type, since the compiler cannot know what a proxy will record. */
export const createExpression = <Typed = unknown>(node: Node, isCold?: boolean): Typed =>
  new Expression(node, isCold).shell as Typed;

/** A root is cold, since `F` is created on import, before `configure` can turn code generation off. */
export const createRootExpression = <Typed>(name: string): Typed =>
  Object.freeze(createExpression<Typed>(rootNode(name), true));

/**
 * An expression that is called directly evaluates its first rows with closures, which are almost
 * free to create. Generating code takes as long as evaluating this many rows, and many inline
 * expressions see fewer.
 */
export const ROWS_BEFORE_COMPILING = 100;
