// Builds two-valued logic on top of SQL's three-valued logic.
import { caseOf, FALSE, junction, op, type Sql, TRUE } from '../../fragment/Sql';
import { type Condition, constant, type Value } from './Value';

/** A test that is never `NULL`. */
export const certain = (sql: Sql): Condition => ({ type: 'condition', sql, strict: () => sql });

export const ALWAYS: Condition = /* @__PURE__ */ certain(TRUE);
export const NEVER: Condition = /* @__PURE__ */ certain(FALSE);

export const known = (holds: unknown): Condition => (holds ? ALWAYS : NEVER);

export const asValue = (condition: Condition): Value =>
  condition === ALWAYS || condition === NEVER ? constant(condition === ALWAYS) : condition;

/** Two tests that are never `NULL`, each the other's negation. */
export const opposites = (sql: Sql, negation: Sql): Condition => ({
  ...certain(sql),
  opposite: () => opposites(negation, sql),
});

export const isNull = (value: Sql): Condition =>
  opposites(op`${value} IS NULL`, op`${value} IS NOT NULL`);

// Unlike `IS TRUE` and `coalesce`, this form is sent on to a foreign server.
export const uncertain = (sql: Sql): Condition => ({
  type: 'condition',
  sql,
  strict: () => op`${sql} IS NOT DISTINCT FROM TRUE`,
  opposite: () => certain(op`${sql} IS DISTINCT FROM TRUE`),
});

const SHORT_OPERAND = 100;

/** A test that is `NULL` only where an operand is. */
export function conditionOn(sql: Sql, ...operands: { sql: Sql; nullable: boolean }[]): Condition {
  const nullable = operands.filter((operand) => operand.nullable).map((operand) => operand.sql);
  if (!nullable.length) return certain(sql);
  if (nullable.some((operand) => operand.parameters.length || operand.text.length > SHORT_OPERAND))
    return uncertain(sql);
  // This form leaves an index usable.
  const strict = (): Sql =>
    junction('AND', [sql, ...nullable.map((operand) => op`${operand} IS NOT NULL`)]);
  return { type: 'condition', sql, strict };
}

export function not(condition: Condition): Condition {
  if (condition === ALWAYS || condition === NEVER) return known(condition === NEVER);
  return (
    condition.opposite?.() ?? {
      ...certain(op`NOT ${condition.strict()}`),
      opposite: () => condition,
    }
  );
}

/**
 * A database may evaluate terms in any order. From the first term that can fail, a `CASE` enforces
 * JavaScript's order.
 */
function shortCircuited(word: 'AND' | 'OR', terms: readonly Condition[]): Condition {
  const earlier = terms.slice(0, -1);
  const exits = earlier.map((term): [Sql, Sql] =>
    word === 'OR' ? [term.sql, TRUE] : [not(term).sql, FALSE],
  );
  const ordered = certain(caseOf(exits, terms.at(-1)!.strict()));
  // The first terms are repeated outside the `CASE`, where they can use an index.
  const safe = terms.slice(
    0,
    terms.findIndex(({ sql }) => sql.canFail),
  );
  return word === 'AND' && safe.length
    ? certain(
        junction(
          word,
          [...safe, ordered].map(({ sql }) => sql),
        ),
      )
    : ordered;
}

function combine(word: 'AND' | 'OR', given: readonly Condition[], deciding: Condition): Condition {
  if (given.includes(deciding)) return deciding;
  const terms = given.filter((term) => term !== ALWAYS && term !== NEVER);
  if (terms.length <= 1) return terms[0] ?? not(deciding);
  if (terms.some(({ sql }, i) => i > 0 && sql.canFail)) return shortCircuited(word, terms);
  return {
    type: 'condition',
    sql: junction(
      word,
      terms.map(({ sql }) => sql),
    ),
    strict: () =>
      junction(
        word,
        terms.map((term) => term.strict()),
      ),
  };
}

export const all = (terms: readonly Condition[]): Condition => combine('AND', terms, NEVER);
export const any = (terms: readonly Condition[]): Condition => combine('OR', terms, ALWAYS);
