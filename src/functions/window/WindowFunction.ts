import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Untyped } from '../../core/types/helpers';
import { checkNoExtra, isArrayCallback } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { checkedSettings } from '../../internal/definitions/Definition';
import {
  acceptsAggregate,
  type WindowDefinition,
} from '../../internal/definitions/WindowDefinition';
import { aggregateCallOf } from '../aggregate';
import { checkedInput, type Aggregate } from '../aggregate/Aggregate';
import { asTotal } from '../aggregate/asTotal';

/** A column of `annotate` whose `Value` depends on the row's place in its group. It is plain data. */
export interface WindowFunction<Row = Untyped, Value = Untyped> {
  /** The same as an aggregate's, since it too needs many rows and cannot be used in an expression. */
  readonly kind: 'aggregate';
  /** The name of its function, such as `'rank'`. */
  readonly name: string;
  /** For `running`: the name of its aggregate. */
  readonly aggregate: string | undefined;
  readonly of: FieldLike<Row, unknown> | undefined;
  /** The constant arguments of its aggregate, if that takes any, and then its own. */
  readonly settings?: readonly unknown[];
  /** For the compiler only. */
  readonly '~value'?: [Value];
  readonly '~window'?: true;
}

/** The window function for a call, from the arguments that a user gave. `hint` is for an extra argument. */
export function callWindow<Row, Value>(
  definition: WindowDefinition,
  given: readonly unknown[],
  hint = 'it takes no argument; give annotate() the option order',
): WindowFunction<Row, Value> & Calculation<Row, Value> {
  const { name, input } = definition;
  const who = `${name}()`;
  const args = isArrayCallback(given) ? given.slice(0, 1) : given;
  const [first, ...rest] = input === 'none' ? [undefined, ...args] : args;
  const ownSettings = checkedSettings(definition, rest);
  checkNoExtra(who, rest.slice(ownSettings.length), hint);

  const aggregate =
    input === 'aggregate'
      ? (aggregateCallOf(first) ??
        reject(who, 'an aggregate such as count() or sum(F.price)', first))
      : undefined;
  if (aggregate && !acceptsAggregate(definition, aggregate))
    throw new TypeError(
      `${who} cannot compute ${first}. Give it count(), sum(), mean(), min() or max().`,
    );
  const of = input === 'value' ? checkedInput(who, first) : (first as Aggregate | undefined)?.of;
  const settings = [...(aggregate?.settings ?? []), ...ownSettings];
  const data: WindowFunction = {
    kind: 'aggregate',
    name,
    aggregate: aggregate?.definition.name,
    of,
    ...(settings.length > 0 && { settings }),
  };
  return asTotal(
    data,
    [first, ...ownSettings],
    'needs the other rows, and is not a value. Make it a column of annotate()',
    aggregate?.definition,
  );
}
