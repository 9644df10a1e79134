import { rowFunction } from '../../../core/builder/convert';
import { isSField } from '../../../core/builder/toFn';
import { withArgumentCheck } from '../../../core/values/arguments';
import { reject } from '../../../core/values/errors';
import { hasMethod, isObject, type Dictionary } from '../../../core/values/kinds';
import { escapeControls } from '../../../internal/messages/escapeControls';
import { checkVerdict } from '../../../internal/steps/checks';
import type { Stage } from '../descriptors/Field';
import { andThen, catchingErrors, fail, Failure, failureFor, Halt } from '../outcome/outcome';
import { MAX_ISSUES } from '../outcome/ValidationError';
import type { StandardResult, StandardSchema } from '../types/standardSchema';

export type Role = 'filter' | 'validator';

export class Rule implements Stage {
  constructor(
    readonly role: Role,
    readonly run: Stage['run'],
    readonly fillsGap = false,
  ) {}
}

const factories = new WeakSet<object>();

/**
 * Makes each factory reject extra arguments, and registers it, so that a factory that was listed
 * without being called is not mistaken for a test. `counts` overrides the number of parameters
 * where a function's `length` is wrong.
 */
export function ruleFactories<Factories extends Record<string, (...args: never[]) => unknown>>(
  group: string,
  counts: Readonly<Record<string, number>>,
  table: Factories,
): Readonly<Factories> {
  const entries = Object.entries(table).map(([name, factory]) => {
    const checked = withArgumentCheck(
      `${group}.${name}()`,
      counts[name] ?? factory.length,
      factory,
    );
    factories.add(checked);
    return [name, checked];
  });
  return Object.freeze(Object.fromEntries(entries));
}

export const filterOf = (who: string, field: unknown): Rule =>
  new Rule('filter', catchingErrors(rowFunction(who, field)));

/** An arrow function takes the name of the option that it is written in, which says nothing. */
const OPTION_NAMES = ['validate', 'validateOutput'];

/** A user's test as a validator. An expression names itself in the message. */
export function validatorOf(who: string, field: unknown, message?: string): Rule {
  const fn = rowFunction(who, field);
  const test = catchingErrors(fn);
  const isNamed = isSField(field) || (fn.name && !OPTION_NAMES.includes(fn.name));
  const failure = fail(message ?? (isNamed ? `does not pass ${fn.name}` : 'is not valid'));
  function judge(verdict: unknown, value: unknown): unknown {
    if (typeof verdict === 'function') checkVerdict(who, verdict);
    return verdict instanceof Failure ? verdict : verdict ? value : failure;
  }
  return new Rule('validator', (value) => {
    const verdict = test(value);
    return verdict instanceof Halt
      ? andThen(verdict, (known) => judge(known, value))
      : judge(verdict, value);
  });
}

// An expression has every property, so it has to be ruled out first.
const isSchema = (value: unknown): value is StandardSchema =>
  !isSField(value) && hasMethod((value as Dictionary | undefined)?.['~standard'], 'validate');

/** As a validator, a schema only checks the value. As a filter, its output replaces the value. */
function schemaRule(schema: StandardSchema, role: Role): Rule {
  const validate = catchingErrors((value) => schema['~standard'].validate(value));
  return new Rule(role, (value) =>
    andThen(validate(value), (known) => {
      if (known instanceof Failure) return known;
      const result = known as StandardResult<unknown>;
      if (!result.issues) return role === 'filter' ? result.value : value;
      const issues = Array.from(
        result.issues.slice(0, MAX_ISSUES + 1),
        ({ path = [], message }) => {
          const keys = Array.from(path, (step) => (isObject(step) ? step.key : step));
          return {
            path: keys.map((key) => (typeof key === 'number' ? key : String(key))),
            message: escapeControls(message),
          };
        },
      );
      return failureFor([result.issues], issues);
    }),
  );
}

/** An entry of `filters` or `validators`, or, with no role, of `steps`. */
export function toRule(who: string, entry: unknown, role?: Role): Rule {
  if (entry instanceof Rule) {
    if (role && entry.role !== role)
      throw new TypeError(
        `${who} holds a ${entry.role}. To mix filters and validators, use steps.`,
      );
    return entry;
  }
  if (factories.has(entry as object)) {
    const { name } = entry as () => unknown;
    throw new TypeError(`${who} holds ${name}, which has to be called: ${name}().`);
  }
  if (role !== 'filter' && isSchema(entry)) return schemaRule(entry, role ?? 'filter');
  if (!role) reject(who, 'filters.custom(fn) or validators.check(fn), to say which it is', entry);
  if (isSchema(entry))
    throw new TypeError(`${who} holds a schema, which belongs in validators or steps.`);
  return role === 'filter' ? filterOf(who, entry) : validatorOf(who, entry);
}
