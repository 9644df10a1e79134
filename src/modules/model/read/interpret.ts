// A field is a list of stages. Each returns a value, a failure or a pending outcome, so this one
// interpreter handles sync and async parsing. Generated readers unroll its common path, and fall
// back to it for the rest.
import { readKey, writeKey } from '../../../core/values/keys';
import type { Dictionary } from '../../../core/values/kinds';
import { addIssues, andThen, fail, Failure, Halt, isOverfull, Pending } from '../outcome/outcome';
import type { Issue } from '../outcome/ValidationError';
import { ABSENT, type Pipeline, type Plan } from './Plan';

const REQUIRED = /* @__PURE__ */ fail('is required');

/** Runs a field's stages from `start` to the end, beginning with `outcome`. */
export function continueField(pipeline: Pipeline, outcome: unknown, start: number): unknown {
  const { stages } = pipeline;
  let next = start;
  while (next < stages.length && !(outcome instanceof Halt)) {
    const { run, fillsGap = false } = stages[next++]!;
    if ((outcome == null) === fillsGap) outcome = run(outcome);
  }
  if (outcome instanceof Pending) return whenKnown(pipeline, outcome, next);
  outcome ??= pipeline.required ? REQUIRED : pipeline.default?.();
  if (outcome instanceof Failure && pipeline.fallback) outcome = pipeline.fallback();
  return outcome ?? null;
}

// This is a separate function, so that `continueField` creates no closure over its variables.
const whenKnown = (pipeline: Pipeline, pending: Pending, next: number): unknown =>
  andThen(pending, (known) => (known === ABSENT ? known : continueField(pipeline, known, next)));

function readField(plan: Plan, row: Dictionary, record: Dictionary): unknown {
  const { fetch, column } = plan;
  if (!fetch)
    return continueField(plan, column === undefined ? undefined : readKey(row, column), 0);
  const outcome = fetch(plan.readsRecord ? record : row);
  return outcome === ABSENT ? outcome : continueField(plan, outcome, 0);
}

/** A record that is partly read. */
export interface Progress {
  readonly plans: readonly Plan[];
  readonly row: Dictionary;
  readonly record: Dictionary;
  issues: Issue[] | undefined;
}

/** Takes the outcome of the field at `index`, and reads the fields after it. */
export function continueRecord(progress: Progress, index: number, outcome: unknown): unknown {
  const { plans, row, record } = progress;
  for (;;) {
    if (outcome instanceof Pending) return resumeLater(progress, index, outcome);
    const { key } = plans[index]!;
    if (outcome instanceof Failure) progress.issues = addIssues(progress.issues, key, outcome);
    if (isOverfull(progress.issues)) return new Failure(progress.issues);
    if (outcome !== ABSENT) writeKey(record, key, outcome instanceof Failure ? null : outcome);
    if (++index === plans.length) return progress.issues ? new Failure(progress.issues) : record;
    outcome = readField(plans[index]!, row, record);
  }
}

const resumeLater = (progress: Progress, index: number, pending: Pending): unknown =>
  andThen(pending, (known) => continueRecord(progress, index, known));

export function interpret(plans: readonly Plan[], row: Dictionary): unknown {
  const record = {};
  if (plans.length === 0) return record;
  return continueRecord(
    { plans, row, record, issues: undefined },
    0,
    readField(plans[0]!, row, record),
  );
}
