// Each stage of parsing returns an outcome: a value, or a `Halt`. For speed, nothing is thrown and
// values are not wrapped.
import { hasMethod } from '../../../core/values/kinds';
import { clip, show } from '../../../core/values/show';
import { escapeControls } from '../../../internal/messages/escapeControls';
import { type Issue, MAX_ISSUES } from './ValidationError';

export abstract class Halt {}

export class Failure extends Halt {
  constructor(readonly issues: readonly Issue[]) {
    super();
  }
}

/** An outcome that has to be waited for. Its promise gives a value or a `Failure`. */
export class Pending extends Halt {
  constructor(readonly promise: Promise<unknown>) {
    super();
  }
}

export const fail = (message: string): Failure => new Failure([{ path: [], message }]);

/** An error may quote the input, and its message may be printed. */
export const messageOf = (error: unknown): string =>
  escapeControls(String((error as Error | undefined)?.message ?? error));

/** The lists of issues in which a user's function threw. Lists are tracked because they outlive their `Failure`. */
const thrown = new WeakSet<object>();

export const holdsThrown = (issues: object): boolean => thrown.has(issues);

/** A failure that summarises others. It counts as thrown if any of them did. */
export function failureFor(causes: readonly object[], issues: readonly Issue[]): Failure {
  if (causes.some(holdsThrown)) thrown.add(issues);
  return new Failure(issues);
}

function failWith(error: unknown): Failure {
  const failure = fail(messageOf(error));
  thrown.add(failure.issues);
  return failure;
}

/** The promise of a pending outcome, or else the outcome itself. */
export const awaitable = (outcome: unknown): unknown =>
  outcome instanceof Pending ? outcome.promise : outcome;

/** Calls `next` with an outcome: right away if it is known, and otherwise once it resolves. */
export const andThen = (outcome: unknown, next: (known: unknown) => unknown): unknown =>
  outcome instanceof Pending
    ? new Pending(outcome.promise.then((known) => awaitable(next(known))))
    : next(outcome);

/** Wraps a user's function as a stage. An exception becomes a failure, and a promise becomes a pending outcome. */
export const catchingErrors =
  (fn: (value: unknown) => unknown, onError: (error: unknown) => unknown = failWith) =>
  (value?: unknown): unknown => {
    try {
      const result = fn(value);
      if (typeof result !== 'object' || !hasMethod(result, 'then')) return result;
      return new Pending(Promise.resolve(result).catch(onError));
    } catch (error) {
      return onError(error);
    }
  };

/** True once there are more issues than an error lists. Reading further would then add nothing. */
export const isOverfull = (issues: readonly Issue[] | undefined): issues is Issue[] =>
  issues !== undefined && issues.length > MAX_ISSUES;

/** The issues as users get them, with a last one that says so if some were left out. */
export function reported({ issues }: Failure): readonly Issue[] {
  if (issues.length <= MAX_ISSUES) return issues;
  const message = `has more than ${MAX_ISSUES} issues, so reading stopped: correct these, and try again`;
  return failureFor([issues], [...issues.slice(0, MAX_ISSUES), { path: [], message }]).issues;
}

/** Adds a failure's issues to a list, under `key`, until it is overfull. */
export function addIssues(
  issues: Issue[] | undefined,
  key: string | number,
  failure: Failure,
): Issue[] {
  issues ??= [];
  if (thrown.has(failure.issues)) thrown.add(issues);
  for (const { path, message } of failure.issues) {
    if (issues.push({ path: path.length ? [key, ...path] : [key], message }) > MAX_ISSUES) break;
  }
  return issues;
}

/** Throws for a pending outcome, in a synchronous caller. */
export function refuseToWait(hint: string, pending?: Pending): never {
  pending?.promise.catch(() => {});
  throw new TypeError(
    `This model has to wait, for externalApi or for an async function. Use ${hint}.`,
  );
}

const SHOWN_LENGTH = 60;

/** A failed conversion: the value, and then what is wrong with it. */
export const refuse = (value: unknown, problem: string): Failure =>
  fail(
    `${clip(show(typeof value === 'string' ? value.slice(0, SHOWN_LENGTH) : value, 0), SHOWN_LENGTH)} ${problem}`,
  );
