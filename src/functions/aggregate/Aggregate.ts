import { checkedField, MISUSE } from '../../core/builder/operands';
import type { FieldLike, Untyped } from '../../core/types/helpers';
import { checkNoExtra, isArrayCallback } from '../../core/values/arguments';
import { isPlainObject } from '../../core/values/kinds';
import { show } from '../../core/values/show';
import type { AggregateDefinition } from '../../internal/definitions/AggregateDefinition';
import { checkedSettings } from '../../internal/definitions/Definition';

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

// The symbol is registered, so that it works across the ES and CommonJS builds.
const DEFINITION = Symbol.for('anyfield.aggregateDefinition');

/**
 * The definition of an aggregate, or of the one in a window function. Unlike `aggregateCallOf`, this
 * does not bring every aggregate into a bundle.
 */
export const definitionOf = (column: Aggregate): AggregateDefinition | undefined =>
  (column as { [DEFINITION]?: AggregateDefinition })[DEFINITION];

/**
 * Freezes an aggregate or a window function, and makes it throw where it is used as a value.
 * Otherwise `sum(F.a) / 2` would silently be NaN. `args` are shown in its source.
 */
export function asColumn<Data extends { readonly name: string }>(
  data: Data,
  args: readonly unknown[],
  problem: string,
  definition: AggregateDefinition | undefined,
): Data {
  const showArgument = (arg: unknown): string => (isAggregate(arg) ? String(arg) : show(arg));
  const source = (): string =>
    `${data.name}(${args
      .filter((arg) => arg !== undefined)
      .map(showArgument)
      .join(', ')})`;
  const misuse = (): TypeError =>
    new TypeError(
      `${source()} ${problem}, as in .annotate({ value: ${source()} }), and use F.value in a filter(), or calculate in a map() after that.`,
    );
  function toPrimitive(hint: string): string {
    if (hint === 'string') return source();
    throw misuse();
  }
  return Object.freeze(
    Object.defineProperties(data, {
      [Symbol.toPrimitive]: { value: toPrimitive },
      [MISUSE]: { value: misuse },
      [DEFINITION]: { value: definition },
    }),
  );
}

/** The aggregate for a call, from the arguments that a user gave. */
export function callAggregate<Row, Value>(
  definition: AggregateDefinition,
  given: readonly unknown[],
): Aggregate<Row, Value> {
  const { name, input } = definition;
  const [key, ...rest] = isArrayCallback(given) ? given.slice(0, 1) : given;
  const settings = checkedSettings(definition, rest);
  checkNoExtra(
    `${name}()`,
    rest.slice(settings.length),
    'to leave some rows out, filter them first',
  );

  const of = input === 'test' && key === undefined ? key : checkedField(`${name}()`, key);
  return asColumn<Aggregate<Row, Value>>(
    { kind: 'aggregate', name, of, ...(settings.length > 0 && { settings }) },
    [of, ...settings],
    'is an aggregate, not a value. Make it a column of summarize() or annotate()',
    definition,
  );
}
