// Operators that return one of their operands.
import type { ScalarType } from '../../../../internal/shapes/DataType';
import { commonKind } from '../../../../internal/shapes/families';
import { caseOf, NULL, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { all, ALWAYS, any, asValue, NEVER, not } from './conditions';
import type { Context } from './Context';
import { exactStep } from './exact';
import { comparable, isMissing, scalar, truthOf } from './scalars';
import { exactTotal } from './stored';
import {
  columnOf,
  computed,
  type Condition,
  constant,
  isMissingConstant,
  type Scalar,
  type Value,
  withSignedZero,
} from './Value';

export type Branch = readonly [when: Condition, then: Value];

function kindOfOutcome(values: readonly Scalar[]): ScalarType {
  const kinds = [...new Set(values.map(({ kind }) => kind))];
  return (
    commonKind(kinds) ??
    refuse(
      `It may give ${kinds.join(' or ')}, and a column has one type. Give every outcome the same.`,
    )
  );
}

const missingOf = (value: Value): unknown =>
  value.type === 'constant' ? value.value : value.type === 'scalar' ? value.missing : undefined;

/** `write` gives the SQL that chooses among the values. */
function outcomeOf(
  values: readonly Scalar[],
  write: (...values: Sql[]) => Sql,
  context: Context,
): Scalar {
  const kind = kindOfOutcome(values);
  return {
    ...computed(
      kind,
      write(...values.map(withSignedZero)),
      values.some(({ nullable }) => nullable),
    ),
    mayBeNaN: values.some(({ mayBeNaN }) => mayBeNaN),
    isInteger: values.every((value) => value.kind === 'int' || value.isInteger),
    exact: kind === 'number' ? exactStep(values, context, write) : undefined,
  };
}

const isZero = (value: Value): boolean => value.type === 'constant' && value.value === 0;

const isDecimal = (value: Value): value is Scalar =>
  value.type === 'scalar' && value.kind === 'decimal';

/** The value of the first branch whose test holds. */
export function choose(given: readonly Branch[], fallback: Value, context: Context): Value {
  const sure = given.findIndex(([when]) => when === ALWAYS);
  const branches = given.slice(0, sure < 0 ? undefined : sure).filter(([when]) => when !== NEVER);
  const otherwise = given[sure]?.[1] ?? fallback;
  if (!branches.length) return otherwise;

  const outcomes = [...branches.map(([, then]) => then), otherwise];
  const others = outcomes.filter((outcome) => !isZero(outcome));
  // The number 0 beside decimals stays a number, as it does in a sum of none.
  if (
    outcomes.some(isZero) &&
    others.length &&
    others.every((other) => isDecimal(other) && !other.nullable)
  ) {
    const zeroAsNull = (outcome: Value): Value => (isZero(outcome) ? constant(null) : outcome);
    const cases = branches.map(([when, then]): Branch => [when, zeroAsNull(then)]);
    return exactTotal('decimal', (choose(cases, zeroAsNull(otherwise), context) as Scalar).sql);
  }
  const scalars = outcomes.map((outcome) =>
    isMissingConstant(outcome) ? undefined : scalar(outcome, context),
  );
  const typed = scalars.filter((outcome) => outcome !== undefined);
  const gaps = outcomes.filter((_, i) => scalars[i]?.nullable ?? true);
  const missing = gaps.some((gap) => missingOf(gap) === null) ? null : undefined;
  if (!typed.length) return constant(missing);
  const write = (...written: Sql[]): Sql => {
    const results = scalars.map((outcome) => outcome && written.shift());
    return caseOf(
      branches.map(([when], i) => [when.sql, results[i] ?? NULL]),
      results.at(-1),
    );
  };
  return { ...outcomeOf(typed, write, context), nullable: gaps.length > 0, missing };
}

export function orElse(first: Value, fallback: Value, context: Context): Value {
  const isAbsent = isMissing(first, context);
  if (isAbsent === NEVER || isAbsent === ALWAYS) return isAbsent === NEVER ? first : fallback;
  const value = comparable(first, context);
  const missing = missingOf(fallback) === null ? null : undefined;
  if (isMissingConstant(fallback)) return { ...value, missing, origin: undefined };
  if (isDecimal(value) && isZero(fallback)) return exactTotal('decimal', value.sql);
  const other = scalar(fallback, context);
  // Unlike `coalesce`, a `CASE` is sent on to a foreign server. It repeats its operand, though.
  const write = (present: Sql, otherwise: Sql): Sql =>
    first.type === 'scalar' && columnOf(first)
      ? caseOf([[isAbsent.sql, otherwise]], present)
      : sql`coalesce(${present}, ${otherwise})`;
  return { ...outcomeOf([value, other], write, context), nullable: other.nullable, missing };
}

const isTrueOrFalse = (value: Value): boolean =>
  value.type === 'condition' ||
  (value.type === 'constant' && typeof value.value === 'boolean') ||
  (value.type === 'scalar' && value.kind === 'boolean' && !value.nullable);

/** `&&` or `||` where the value counts, and not only its truth. */
export function junctionValue(
  name: 'and' | 'or',
  terms: readonly Value[],
  context: Context,
): Value {
  const truths = terms.map((term) => truthOf(term, context));
  if (terms.every(isTrueOrFalse)) return asValue((name === 'and' ? all : any)(truths));
  const branches = terms
    .slice(0, -1)
    .map((term, i): Branch => [name === 'and' ? not(truths[i]!) : truths[i]!, term]);
  return choose(branches, terms.at(-1)!, context);
}
