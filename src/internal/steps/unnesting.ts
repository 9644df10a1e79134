import { recordedOf } from '../../core/ast/brand';
import { childrenOf } from '../../core/ast/children';
import type { Node } from '../../core/ast/nodes';
import { keyReadBy } from '../../core/ast/paths';
import { keysOf } from '../../core/builder/paths';
import { BOOLEAN, checkOptions, reject } from '../../core/values/errors';
import { isArray, tagOf } from '../../core/values/kinds';

export interface UnnestOptions<Keeps extends boolean = boolean> {
  /** Keeps a row whose list is empty or missing, with `undefined` in the list's place. Default `false`. */
  readonly keepEmpty?: Keeps | undefined;
}

/** The arguments of `unnest`, checked. */
export interface Unnesting {
  readonly keys: readonly string[];
  readonly keepEmpty: boolean;
}

/** `undefined` unless the tree does nothing but read keys from the row. */
function keysReadBy(tree: Node | undefined): string[] | undefined {
  const keys: string[] = [];
  let node = tree;
  for (; node && keyReadBy(node) !== undefined; node = childrenOf(node)[0])
    keys.unshift(keyReadBy(node)!);
  return node?.kind === 'root' ? keys : undefined;
}

export function unnestingOf(path: unknown, options: UnnestOptions = {}): Unnesting {
  const keys =
    typeof path === 'function' ? keysReadBy(recordedOf(path)?.node) : keysOf('unnest()', path);
  if (!keys?.length)
    reject(
      'unnest()',
      "the path of a list in the row, such as F.lines or 'lines' (for any other list, see flatMap())",
      path,
    );
  checkOptions('unnest()', options, { keepEmpty: BOOLEAN });
  return { keys, keepEmpty: options.keepEmpty ?? false };
}

const NONE: readonly unknown[] = [];

/** The items of a list in a row. A missing list has none. A string is not a list, although it is iterable. */
export function itemsOfList(who: string, list: unknown): readonly unknown[] {
  if (isArray(list)) return list;
  if (list == null) return NONE;
  if (tagOf(list) === 'Set') return [...(list as Set<unknown>)];
  return reject(who, 'a list (split text first, or put a single value in tuple())', list);
}
