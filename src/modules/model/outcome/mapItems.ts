import { writeKey } from '../../../core/values/keys';
import { addIssues, andThen, Failure, isOverfull, Pending } from './outcome';
import type { Issue } from './ValidationError';

type OutcomeOf = (item: unknown) => unknown;

/** Returns an outcome: a new array of the items' values, or all their issues. */
export const mapItems = (items: readonly unknown[], outcomeOf: OutcomeOf): unknown =>
  items.length
    ? continueItems(items, outcomeOf, new Array(items.length), undefined, 0, outcomeOf(items[0]))
    : [];

/** Takes the outcome of the item at `index`, and goes on to the items after it. */
function continueItems(
  items: readonly unknown[],
  outcomeOf: OutcomeOf,
  results: unknown[],
  issues: Issue[] | undefined,
  index: number,
  outcome: unknown,
): unknown {
  while (!(outcome instanceof Pending)) {
    if (outcome instanceof Failure) issues = addIssues(issues, index, outcome);
    if (isOverfull(issues)) return new Failure(issues);
    results[index] = outcome;
    if (++index === items.length) return issues ? new Failure(issues) : results;
    outcome = outcomeOf(items[index]);
  }
  return andThen(outcome, continueItems.bind(undefined, items, outcomeOf, results, issues, index));
}

/** An outcome that goes under `name` in an object, or else has its issues under `key`. */
export interface Entry {
  readonly key: string;
  readonly name: string;
  readonly outcome: unknown;
}

/** As `mapItems`, but gives an object, and does not wait. */
export function mapEntries<Item>(items: readonly Item[], entryOf: (item: Item) => Entry): unknown {
  const result = {};
  let issues: Issue[] | undefined;
  for (const item of items) {
    const { key, name, outcome } = entryOf(item);
    if (outcome instanceof Failure) issues = addIssues(issues, key, outcome);
    else writeKey(result, name, outcome);
    if (isOverfull(issues)) break;
  }
  return issues ? new Failure(issues) : result;
}
