// A short expression can stand for a great deal of SQL: `.apply(F.mul(F))` doubles it each time, and a
// callback on a constant list is written out for every item.
import type { Node } from '../../../core/ast/nodes';
import type { CostLimit } from '../../../core/compile/NodeImplementation';
import { MAX_LENGTH, type Sql } from '../fragment/Sql';
import { foldConstant, refuse } from '../fragment/TranslationError';
import { leavesOf, type Value } from './values/Value';

/** The limit for a parsed expression, in characters: a base amount, plus an amount for each of its steps. */
const FREE_LENGTH = 10_000;
const LENGTH_PER_STEP = 500;

/** A string parameter is counted as the sandbox counts a constant. */
const CHARACTERS_PER_UNIT = 16;

function lengthOfSql({ text, parameters }: Sql): number {
  let length = text.length;
  for (const { value } of parameters)
    if (typeof value === 'string') length += value.length / CHARACTERS_PER_UNIT;
  return length;
}

/** What a list is counted as. Its SQL is written only where it is used. */
const LIST_LENGTH = 500;

const sqlOf = (leaf: Value): Sql =>
  (leaf.type === 'recased' ? leaf.text : (leaf as { sql: Sql })).sql;

/**
 * Limits how much SQL an expression may become. A parsed expression has a `costLimit`, and gets SQL
 * in proportion to its length.
 */
export class SqlSizeLimit {
  readonly #maxLength: number;
  /** Runs deferred work on the remaining budget of the expression. */
  readonly resume: <Result>(work: () => Result) => Result;

  /** For a parsed expression, this must be called inside `costLimit.run`. */
  constructor(readonly costLimit?: CostLimit) {
    this.resume = costLimit?.resumer() ?? ((work) => work());
    const length = costLimit ? FREE_LENGTH + LENGTH_PER_STEP * costLimit.textLength : Infinity;
    this.#maxLength = Math.min(length, MAX_LENGTH);
  }

  /** Charges for a node that was translated. */
  pay(node: Node, value: Value): void {
    const { costLimit } = this;
    if (!costLimit) return;
    foldConstant(() => {
      costLimit.spend(node, 1);
      const isCopied = node.kind === 'constant' || node.kind === 'root';
      if (isCopied && value.type === 'constant') costLimit.compare(node, value.value);
    });
    if (value.type !== 'fields' || (node.kind !== 'root' && !value.isTableRow))
      this.#check(this.#lengthOf(value));
    // The width of a row depends on its table, not on the expression. So only the path to it
    // counts.
    else if (value.presence) this.#check(this.#lengthOf(value.presence));
  }

  /** Wraps `translate` for the parts of one step, and refuses as soon as their total SQL is too long. */
  together<Part, Result extends Value>(translate: (part: Part) => Result): (part: Part) => Result {
    let length = 0;
    return (part) => {
      const value = translate(part);
      if (value.type !== 'fields') this.#check((length += this.#lengthOf(value)));
      return value;
    };
  }

  #lengthOf(value: Value): number {
    let length = 0;
    for (const leaf of leavesOf(value)) {
      if (leaf.type === 'list') length += LIST_LENGTH;
      else length += this.costLimit ? lengthOfSql(sqlOf(leaf)) : sqlOf(leaf).text.length;
    }
    return length;
  }

  #check(length: number): void {
    if (length <= this.#maxLength) return;
    refuse(
      'Its SQL would be too large. Use .in() for a list of values, and do not use one value again and again.',
    );
  }
}
