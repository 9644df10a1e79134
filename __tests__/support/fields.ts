import { model } from 'anyfield/model';

/** The value that a lone field makes of some input. */
export const read = (definition, value) => model({ v: definition }).parse({ v: value }).v;

/** What a lone field emits for a value. */
export const emitted = (definition, value, escaper) =>
  model({ v: definition }).emit({ v: value }, escaper).v;

export const issuesOf = (schema, input) =>
  schema.safeParse(input).error?.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
