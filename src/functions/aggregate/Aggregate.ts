import { checkedField } from '../../core/builder/operands';
import type { Evaluator } from '../../core/operators/Operator';
import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Untyped } from '../../core/types/helpers';
import { checkNoExtra, isArrayCallback } from '../../core/values/arguments';
import { isPlainObject } from '../../core/values/kinds';
import type { AggregateDefinition } from '../../internal/definitions/AggregateDefinition';
import { checkedSettings } from '../../internal/definitions/Definition';
import { asTotal } from './asTotal';
import { calculationOf } from './replaceTotals';

/** A column of `summarize` that makes one `Value` of a group of rows. It is plain data. */
export interface Aggregate<Row = Untyped, Value = Untyped> {
  readonly kind: 'aggregate';
  /** The name of its function, such as `'sum'`. */
  readonly name: string;
  /** The key, or for `count` the test, if it has one. */
  readonly of: FieldLike<Row, unknown> | undefined;
  /** Its constant arguments, if it takes any. */
  readonly settings?: readonly unknown[];
  /** For the compiler only. */
  readonly '~value'?: [Value];
  /** For the compiler only: it keeps a window function from passing as an aggregate. */
  readonly '~window'?: never;
}

/**
 * This tests the structure, so that it accepts an aggregate from the package's other build. It
 * accepts a window function too.
 */
export const isAggregate = (value: unknown): value is Aggregate =>
  isPlainObject(value) && value.kind === 'aggregate';

/** The argument of an aggregate or a window function, which has to be a value of one row. */
export function checkedInput(who: string, input: unknown): Evaluator {
  if (isAggregate(input) || calculationOf(input))
    throw new TypeError(
      `${who} has ${input} inside it, which needs many rows too. Compute that in a step before, as in .annotate({ value: ${input} }), and give ${who} F.value.`,
    );
  return checkedField(who, input);
}

/** The aggregate for a call, from the arguments that a user gave. */
export function callAggregate<Row, Value>(
  definition: AggregateDefinition,
  given: readonly unknown[],
): Aggregate<Row, Value> & Calculation<Row, Value> {
  const { name, input } = definition;
  const [key, ...rest] = isArrayCallback(given) ? given.slice(0, 1) : given;
  const settings = checkedSettings(definition, rest);
  checkNoExtra(
    `${name}()`,
    rest.slice(settings.length),
    'to leave some rows out, filter them first',
  );

  const of = input === 'test' && key === undefined ? key : checkedInput(`${name}()`, key);
  const data: Aggregate = { kind: 'aggregate', name, of, ...(settings.length > 0 && { settings }) };
  return asTotal(
    data,
    [of, ...settings],
    'is an aggregate, not a value. Make it a column of summarize() or annotate()',
    definition,
  );
}
