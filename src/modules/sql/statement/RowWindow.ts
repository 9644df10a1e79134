import type { SortKey } from '../../../core/ast/nodes';
import { operandNode } from '../../../core/builder/operands';
import type { Evaluator } from '../../../core/operators/Operator';
import type { Over } from '../dialects/Dialect';
import { joined, raw, sql, type Sql } from '../fragment/Sql';
import type { WindowClauses } from '../translate/functions/FunctionTable';
import { scopeOf, type TranslationScope } from '../translate/scope';
import { valueOf } from '../translate/translate';
import type { Context } from '../translate/values/Context';
import { orderBy, type OrderTerm } from '../translate/values/ordering';
import { leavesOf } from '../translate/values/Value';
import { groupKeyOf } from './groupKeyOf';
import type { Select } from './Select';
import { sortTerms } from './sortTerms';

/** The groups and the order of one `annotate`, as the `OVER` clauses that its columns need. */
export class RowWindow implements WindowClauses {
  readonly scope: TranslationScope;
  readonly #keys: readonly Sql[];
  readonly #asked: readonly OrderTerm[];
  /** The order that was asked for, and then that in which the rows come. */
  readonly #order: readonly OrderTerm[];

  constructor(
    select: Select,
    by: readonly Evaluator[],
    order: readonly SortKey[],
    readonly context: Context,
  ) {
    this.scope = scopeOf(select.row, context);
    this.#keys = by
      .flatMap((key) => leavesOf(valueOf(operandNode(key), this.scope)))
      .map((leaf) => groupKeyOf(leaf, context)[1]);
    this.#asked = sortTerms(order, select.row, context);
    this.#order = [...this.#asked, ...select.order, ...select.ties];
  }

  readonly wholeGroup: Over = (call) => this.#over(call, this.#keys, []);

  readonly inOrder: Over = (call) => this.#over(call, this.#keys, this.#order);

  readonly withTies: Over = (call) => this.#over(call, this.#keys, this.#asked);

  readonly soFar: Over = (call) =>
    this.#over(call, this.#keys, this.#order, 'ROWS UNBOUNDED PRECEDING');

  readonly wholeGroupInOrder: Over = (call) =>
    this.#over(
      call,
      this.#keys,
      this.#order,
      'ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING',
    );

  // With an EXCLUDE clause, SQLite adds up each frame again. Otherwise it subtracts the row that leaves,
  // which keeps that row's rounding error, and makes NaN of an infinity.
  latest(size: number): Over {
    const frame = `ROWS ${size - 1} PRECEDING EXCLUDE NO OTHERS`;
    return (call) => this.#over(call, this.#keys, this.#order, frame);
  }

  numberAmongEquals(value: Sql): Sql {
    return this.#over(raw('row_number()'), [...this.#keys, value], this.#order);
  }

  numberBy(term: OrderTerm): Sql {
    return this.#over(raw('row_number()'), this.#keys, [term]);
  }

  #over(call: Sql, keys: readonly Sql[], order: readonly OrderTerm[], frame?: string): Sql {
    const clauses = [
      ...(keys.length ? [sql`PARTITION BY ${joined(keys)}`] : []),
      ...(order.length ? [orderBy(order, this.context, true)] : []),
      ...(frame ? [raw(frame)] : []),
    ];
    return sql`${call} OVER (${joined(clauses, ' ')})`;
  }
}
