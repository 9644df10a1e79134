// The translator's position in an expression: what `F` stands for, and what a parsed expression may
// do there.
import type { CallbackNode, Node } from '../../../core/ast/nodes';
import { placesIn } from '../../../core/ast/paths';
import { refuse } from '../fragment/TranslationError';
import type { Callback } from './collections/listSteps';
import { relationIn } from './collections/relations';
import { SqlSizeLimit } from './SqlSizeLimit';
import type { Context } from './values/Context';
import type { Condition, Value } from './values/Value';

export interface TranslationScope {
  readonly context: Context;
  /** What `F` is here, and then at each level further out. */
  readonly roots: readonly Value[];
  readonly sizeLimit: SqlSizeLimit;
  /** In a calculated column of `annotate`: the value of each node that stands for a total. */
  readonly totals?: ReadonlyMap<Node, Value>;
  /** For a parsed expression with a shape or `fields`: the steps that those list. */
  readonly listed?: ReadonlySet<Node> | undefined;
  /** `F` came here through `outer`, and so is not the item of the loop around it. */
  readonly isFromOutside?: boolean;
  /** True if an enclosing loop iterates a list from further out, and so iterates it repeatedly. */
  readonly isRepeating?: boolean;
  /** Wraps each single test, if we have no `FROM` clause of our own to join relations to. */
  readonly enclose?: ((translate: Test, scope: TranslationScope) => Condition) | undefined;
}

export type Test = (scope: TranslationScope) => Condition;

const TRUSTED = /* @__PURE__ */ new SqlSizeLimit();

export const scopeOf = (row: Value, context: Context): TranslationScope => ({
  context,
  roots: [row],
  sizeLimit: TRUSTED,
});

export const inside = (scope: TranslationScope, root: Value): TranslationScope => ({
  ...scope,
  roots: [root, ...scope.roots],
});

const readsOuter = (node: Node): boolean => placesIn(node).some(({ level }) => level < 0);

/** Only parsed expressions have a loop limit; those built in code are trusted. */
export const comesFromOutside = (
  node: Node,
  { sizeLimit, isFromOutside }: TranslationScope,
): boolean => sizeLimit.costLimit !== undefined && (isFromOutside === true || readsOuter(node));

/**
 * The scope for a callback on a list. Work in the database cannot be counted, so a parsed
 * expression is limited to two nested loops over one list.
 */
export function inLoopOver(list: Value, source: Node, scope: TranslationScope): TranslationScope {
  const repeats = list.type === 'list' && comesFromOutside(source, scope);
  if (repeats && scope.isRepeating)
    refuse(
      'It goes through related rows in three nested loops. Move a test out of the inner callback.',
    );
  return { ...scope, isFromOutside: false, isRepeating: repeats || scope.isRepeating === true };
}

export function callbackOf<Result extends Value>(
  { body }: CallbackNode,
  translate: (node: Node, scope: TranslationScope) => Result,
  scope: TranslationScope,
): Callback<Result> {
  const { sizeLimit } = scope;
  const within = sizeLimit.together((roots: Value[]) => translate(body, { ...scope, roots }));
  return {
    outer: readsOuter(body) ? scope.roots : [],
    translate: (item, outer) => sizeLimit.resume(() => within([item, ...outer])),
  };
}

/**
 * An allowed field exposes all the data below it. Through relations that could be the whole
 * database, so each must be listed.
 */
export function checkRelationAllowed(
  step: Node,
  holder: Value,
  key: unknown,
  { listed }: TranslationScope,
): void {
  if (!listed || listed.has(step)) return;
  if (holder.type === 'fields' && relationIn(holder, String(key)))
    refuse('It follows a relation that the text may not. Name that in its shape or its fields.');
}
