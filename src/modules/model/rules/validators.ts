import type { FieldLike, Untyped } from '../../../core/types/helpers';
import type { Numeric, Time } from '../../../core/types/values';
import { checkOptions, type OptionRule, reject } from '../../../core/values/errors';
import { isArray, isDate, isIterable, isPlainObject, tagOf } from '../../../core/values/kinds';
import { relate } from '../../../core/values/relate';
import { clip, show } from '../../../core/values/show';
import { Kind } from '../../../core/values/Species';
import { isBlank, speciesOf } from '../../../core/values/speciesOf';
import { KeyIndex } from '../../../internal/keys/KeyIndex';
import { codePointCount } from '../../../internal/messages/characters';
import { isEmail, isWebAddress } from '../convert/addresses';
import {
  andThen,
  catchingErrors,
  fail,
  Failure,
  failureFor,
  holdsThrown,
} from '../outcome/outcome';
import type { Check, Validator } from '../types/options';
import { Rule, ruleFactories, toRule, validatorOf } from './Rule';

interface Bounds<Bound> {
  readonly min?: Bound | undefined;
  readonly max?: Bound | undefined;
}

/** Validators as a list or one by one, and then perhaps a message. */
type Parts =
  | [checks: readonly Check<Untyped>[], message?: string]
  | Check<Untyped>[]
  | [...Check<Untyped>[], message: string];

// A rule's public type is a phantom type, used only for inference.
const labelled = (rule: Rule): Validator => rule as never;

function checkMessage(message: unknown): asserts message is string | undefined {
  if (message !== undefined && typeof message !== 'string')
    reject('A validator', 'a string as its message', message);
}

/** Messages leave the value out: it may be a password. */
function testing(test: (value: unknown) => boolean, standard: string, message?: string): Validator {
  checkMessage(message);
  const failure = fail(message ?? standard);
  return labelled(new Rule('validator', (value) => (test(value) ? value : failure)));
}

const onText = (test: (text: string) => boolean) => (value: unknown) =>
  typeof value === 'string' && test(value);

/** Checks bounds, and gives them in words. */
function describeBounds(who: string, bounds: Bounds<unknown>, rule: OptionRule): string {
  checkOptions(who, bounds, { min: rule, max: rule });
  const { min, max } = bounds as Bounds<number>;
  const words = (bound: unknown): string => (isDate(bound) ? bound.toISOString() : String(bound));
  if (min === undefined && max === undefined) reject(who, 'min, max or both', bounds);
  if (min === undefined) return `at most ${words(max)}`;
  if (max === undefined) return `at least ${words(min)}`;
  if (!areComparable(kindOf(min), kindOf(max)) || !(relate(min, max) <= 0))
    reject(who, 'a min that is not above max', bounds);
  return `from ${words(min)} to ${words(max)}`;
}

const kindOf = (value: unknown): Kind => speciesOf(value).kind;

const KIND_NAMES: Partial<Record<Kind, string>> = {
  [Kind.Number]: 'number',
  [Kind.Time]: 'date',
  [Kind.Text]: 'string',
};

/** Unlike `gt`, a range does not treat numeric text as a number. It does compare ISO text with a time. */
const areComparable = (a: Kind, b: Kind): boolean =>
  a === b || (a === Kind.Time && b === Kind.Text) || (a === Kind.Text && b === Kind.Time);

function membership(
  who: string,
  values: Iterable<unknown>,
): [has: (value: unknown) => boolean, list: string] {
  if (!isIterable(values) || typeof values === 'string') reject(who, 'an array of values', values);
  const index = new KeyIndex();
  for (const value of values) index.idOf(value, true);
  return [(value) => index.idOf(value) !== undefined, clip(show(index.keys).slice(1, -1))];
}

/** How many issues of each alternative go into the message of `or`. A schema may report thousands. */
const REASONS_SHOWN = 10;

/** Tries validators in turn: `and` up to the first failure, `or` up to the first success. */
function combine(who: string, parts: readonly unknown[], stopsAtFailure: boolean): Validator {
  const flat = parts.flat().filter((part) => part !== undefined);
  const message = typeof flat.at(-1) === 'string' ? (flat.pop() as string) : undefined;
  if (flat.length === 0) reject(who, 'at least one validator', parts);
  const rules = flat.map((part) => toRule(who, part, 'validator'));

  function failAfter(failures: readonly Failure[]): Failure {
    if (stopsAtFailure && message === undefined) return failures[0]!;
    const causes = failures.map(({ issues }) => issues);
    const reasons = causes.flatMap((issues) =>
      issues.slice(0, REASONS_SHOWN).map((issue) => issue.message),
    );
    return failureFor(causes, [{ path: [], message: message ?? reasons.join(', or ') }]);
  }

  const from = (index: number, value: unknown, failures: Failure[]): unknown => {
    if (index === rules.length) return stopsAtFailure ? value : failAfter(failures);
    return andThen(rules[index]!.run(value), (verdict) => {
      if (!(verdict instanceof Failure))
        return stopsAtFailure ? from(index + 1, value, failures) : value;
      return stopsAtFailure ? failAfter([verdict]) : from(index + 1, value, [...failures, verdict]);
    });
  };
  return labelled(new Rule('validator', (value) => from(0, value, [])));
}

/** Tests of a field's value, for `validators` and `steps`. Each takes a message of your own last. */
export const validators = /* @__PURE__ */ ruleFactories(
  'validators',
  { or: Infinity, and: Infinity },
  {
    isString: (message?: string): Validator =>
      testing((value) => typeof value === 'string', 'must be a string', message),
    isInteger: (message?: string): Validator =>
      testing(Number.isInteger, 'must be an integer', message),
    /** Any finite number: JavaScript does not tell `1.0` from `1`. */
    isFloat: (message?: string): Validator => testing(Number.isFinite, 'must be a number', message),
    isBoolean: (message?: string): Validator =>
      testing((value) => typeof value === 'boolean', 'must be a boolean', message),
    isArray: (message?: string): Validator => testing(isArray, 'must be an array', message),
    isObject: (message?: string): Validator => testing(isPlainObject, 'must be an object', message),

    /** Of an array, or of a string in code points. Both ends are included. */
    length(bounds: Bounds<number>, message?: string): Validator {
      const words = describeBounds('validators.length()', bounds, [
        'a number from 0 up',
        (bound) => typeof bound === 'number' && bound >= 0,
      ]);
      const { min = 0, max = Infinity } = bounds;
      const test = (value: unknown): boolean => {
        // A code point is one or two units long, so most text needs no counting.
        if (typeof value === 'string' && value.length <= max && value.length >= 2 * min)
          return true;
        const length =
          typeof value === 'string' ? codePointCount(value) : isArray(value) ? value.length : NaN;
        return length >= min && length <= max;
      };
      return testing(test, `must have a length of ${words.replace('from ', '')}`, message);
    },

    /** Of numbers, times or strings, in the order of `gt`. Both ends are included. */
    range(bounds: Bounds<Numeric> | Bounds<Time | string>, message?: string): Validator {
      const isBound = (bound: unknown): boolean => kindOf(bound) in KIND_NAMES && !isBlank(bound);
      const words = describeBounds('validators.range()', bounds, [
        'a number, a date or a string',
        isBound,
      ]);
      checkMessage(message);
      const { min, max } = bounds;
      const kind = kindOf(min ?? max);
      const failure = fail(
        message ?? `must be a ${KIND_NAMES[kind]} ${words.replace(/^at/, 'of at')}`,
      );
      const isWithin = (value: unknown): boolean =>
        areComparable(kindOf(value), kind) &&
        (min === undefined || relate(value, min) >= 0) &&
        (max === undefined || relate(value, max) <= 0);
      const judge = (value: unknown): unknown => (isWithin(value) ? value : failure);
      // A date in another format throws, which should be reported as an issue with the input.
      return labelled(new Rule('validator', kind === Kind.Number ? judge : catchingErrors(judge)));
    },

    email: (message?: string): Validator =>
      testing(onText(isEmail), 'must be an email address', message),

    /** An absolute `http` or `https` URL. */
    url: (message?: string): Validator =>
      testing(onText(isWebAddress), 'must be an http or https URL', message),

    regex(pattern: RegExp | string, message?: string): Validator {
      if (typeof pattern !== 'string' && tagOf(pattern) !== 'RegExp')
        reject('validators.regex()', 'a RegExp', pattern);
      // With `g` or `y`, a RegExp would start where its last match ended.
      const stateless = new RegExp(
        pattern,
        typeof pattern === 'string' ? '' : pattern.flags.replace(/[gy]/g, ''),
      );
      return testing(
        onText((text) => stateless.test(text)),
        `must match ${stateless}`,
        message,
      );
    },

    /** Values compare as `eq` does. */
    oneOf(values: Iterable<unknown>, message?: string): Validator {
      const [has, list] = membership('validators.oneOf()', values);
      return testing(has, `must be one of ${list}`, message);
    },

    noneOf(values: Iterable<unknown>, message?: string): Validator {
      const [has] = membership('validators.noneOf()', values);
      return testing((value) => !has(value), 'is not an allowed value', message);
    },

    or: (...parts: Parts): Validator => combine('validators.or()', parts, false),
    and: (...parts: Parts): Validator => combine('validators.and()', parts, true),

    not(check: Check<Untyped>, message?: string): Validator {
      checkMessage(message);
      const { run } = toRule('validators.not()', check, 'validator');
      const failure = fail(message ?? 'is not an allowed value');
      const invert = (verdict: unknown, value: unknown): unknown => {
        if (!(verdict instanceof Failure)) return failure;
        // A check that threw an error has not rejected the value, so `not` must not pass it.
        return holdsThrown(verdict.issues) ? verdict : value;
      };
      return labelled(
        new Rule('validator', (value) => andThen(run(value), (verdict) => invert(verdict, value))),
      );
    },

    /** Any function or expression of the value. It may be async, for `parseAsync`. */
    check(test: FieldLike<Untyped, unknown>, message?: string): Validator {
      checkMessage(message);
      return labelled(validatorOf('validators.check()', test, message));
    },
  },
);
