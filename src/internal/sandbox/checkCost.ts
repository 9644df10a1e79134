// Rejects three costly patterns that are visible in the tree: a value that doubles repeatedly,
// nested loops over constant lists, and a third nested loop over the row.
//
// The run-time budget is what bounds the work, but it may fail only on some large row. It is more
// helpful to fail when the expression is parsed.
import { childrenOf } from '../../core/ast/children';
import type { Node, OperatorName } from '../../core/ast/nodes';
import { isOuter, type Place } from '../../core/ast/paths';
import { CALLBACK_FIRST } from '../../core/operators/callbacks';
import { isArray } from '../../core/values/kinds';
import { methodNamesWhere } from '../definitions/methods';
import { chainOf, type Link } from '../tree/walk';
import type { Refuse } from './checkReads';
import { lengthOf } from './sizes';

/** What can be known about a value from the tree alone. */
interface Traits {
  /** How many copies of the row or of a constant it can hold. */
  readonly copies: number;
  /** Its path in the row. An element of a list has no path, so a loop inside it is not another pass over the row. */
  readonly path?: string | undefined;
  /** For a list literal: its length, and its item if it has just one. */
  readonly count?: number;
  readonly item?: Traits | undefined;
}

/** Where in the tree a node stands. */
interface Position {
  /** What `F` is here, and then at each level further out. */
  readonly roots: readonly Traits[];
  /** The paths of the row's lists that the enclosing loops go through. */
  readonly passes: readonly string[];
  /** How many times the enclosing loops over list literals run it. */
  readonly runs: number;
}

const SINGLE: Traits = { copies: 1 };
const MAX_PASSES = 2;

/** These return one of their operands. */
const CHOOSING: readonly OperatorName[] = ['and', 'or', 'orElse', 'ifElse', 'switch', 'get', 'as'];
/** These go through a whole list, though they take no callback. */
const SCANNING = [
  'contains',
  'add',
  ...methodNamesWhere(({ cost }) => cost === 'search' || cost === 'conversion'),
];
const KEEPING_ITEMS = /* @__PURE__ */ methodNamesWhere(({ keepsLength }) => keepsLength);

const isFunction = ({ kind }: Node): boolean => kind === 'callback' || kind === 'ordering';

const copiesIn = (parts: readonly Traits[]): number =>
  parts.reduce((total, { copies }) => total + copies, 0);

const constantTraits = (value: unknown): Traits =>
  isArray(value)
    ? {
        copies: 1,
        count: value.length,
        item: value.length === 1 ? constantTraits(value[0]) : undefined,
      }
    : SINGLE;

class CostCheck {
  #steps = 0;

  /** Never lower the limits for a given `length`: saved expressions that parse today must keep parsing. */
  constructor(
    readonly length: number,
    readonly refuse: Refuse,
  ) {}

  traitsOf(end: Node, position: Position): Traits {
    const [start, links] = chainOf(end);
    let traits = this.#checked(start, this.#start(start, position), position);
    for (const link of links)
      traits = this.#checked(link.node, this.#step(traits, link, position), position);
    return traits;
  }

  #checked(node: Node, traits: Traits, { runs }: Position): Traits {
    if (traits.copies > 16 + 4 * this.length) {
      this.refuse(
        'This could build a huge value. Do not copy a value again and again through .apply().',
        node,
      );
    }
    if ((this.#steps += runs) > 1_000 + 30 * this.length) {
      this.refuse(
        'This would repeat too much work for each row. Nest fewer callbacks, or search a list with .in().',
        node,
      );
    }
    return traits;
  }

  #start(node: Node, position: Position): Traits {
    if (node.kind === 'root') return position.roots[0]!;
    if (node.kind === 'constant') return constantTraits(node.value);
    if (node.kind === 'call' && node.name === 'rollup') {
      const list = this.traitsOf(node.operand, position);
      const [value = SINGLE] = node.args!.map((arg) =>
        this.traitsOf(arg, inLoopOver(list, position)),
      );
      return { copies: value.copies };
    }
    const inside = isOuter(node) ? { ...position, roots: position.roots.slice(1) } : position;
    const parts = childrenOf(node).map((child) => this.traitsOf(child, inside));
    if (isOuter(node) || node.kind === 'callback') return parts[0]!;
    if (node.kind === 'array')
      return {
        copies: 1 + copiesIn(parts),
        count: parts.length,
        item: parts.length === 1 ? parts[0] : undefined,
      };
    return node.kind === 'object' ? { copies: 1 + copiesIn(parts) } : SINGLE;
  }

  #step(subject: Traits, { node, operands: [, ...args] }: Link, position: Position): Traits {
    const { copies, path } = subject;
    if (node.kind === 'property') return { copies, path: path && `${path}.${node.key}` };

    const isLoop =
      node.kind === 'method' && CALLBACK_FIRST.includes(node.name) && args.some(isFunction);
    const isScan = SCANNING.includes(node.name) && position.passes.includes(path!);
    if (path && (isLoop || isScan) && position.passes.length === MAX_PASSES) {
      this.refuse(
        'This goes through the row in three nested loops. Move a test out of the inner callback.',
        node,
      );
    }
    const inCallback = isLoop
      ? inLoopOver(subject, position)
      : { ...position, roots: [subject, ...position.roots] };
    const parts = args.map((arg) => this.traitsOf(arg, isFunction(arg) ? inCallback : position));

    if (node.kind === 'method')
      return { copies, path: KEEPING_ITEMS.includes(node.name) ? path : undefined };
    if (node.name === 'apply') return args[0]!.kind === 'callback' ? parts[0]! : SINGLE;
    if (node.name === 'add') return { copies: copies + copiesIn(parts) };
    if (!CHOOSING.includes(node.name)) return SINGLE;
    return parts.reduce((a, b) => (b.copies > a.copies ? b : a), { copies, path });
  }
}

function inLoopOver({ copies, path, count = 1, item }: Traits, position: Position): Position {
  return {
    roots: [item ?? { copies }, ...position.roots],
    passes: path ? [...position.passes, path] : position.passes,
    runs: position.runs * count,
  };
}

export function checkCost(tree: Node, places: readonly Place[], refuse: Refuse): void {
  const length = lengthOf(places.map(({ node }) => node));
  new CostCheck(length, refuse).traitsOf(tree, {
    roots: [{ copies: 1, path: 'F' }],
    passes: [],
    runs: 1,
  });
}
