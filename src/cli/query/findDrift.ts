// Expressions are typed from the first rows. These functions detect a later row whose types differ.
import type { Shape } from 'anyfield/shape';
import { isRecord } from '../call/Row';
import { isFields } from './shapes';

export interface Drift {
  readonly path: readonly string[];
  readonly expected: string;
  readonly found: unknown;
}

type Finder = (value: unknown) => Drift | undefined;

const isNumber = (value: unknown): boolean =>
  typeof value === 'number' || typeof value === 'bigint';
const DAY = /^\d{4}-\d\d-\d\d$/;

export const DAYS = 'days';

/** An invalid time already throws where it is used, so it needs no test here. */
const KINDS: Readonly<Record<string, readonly [words: string, fits: (value: unknown) => boolean]>> =
  {
    'number?': ['numbers', isNumber],
    'bigint?': ['numbers', isNumber],
    'boolean?': ['true or false', (value) => typeof value === 'boolean'],
    'text?': ['text', (value) => typeof value === 'string'],
    'date?': [DAYS, (value) => typeof value === 'string' && DAY.test(value)],
  };

function firstOf(finders: readonly Finder[]): Finder {
  return (value) => {
    for (const find of finders) {
      const drift = find(value);
      if (drift) return drift;
    }
    return undefined;
  };
}

/** `read` holds the remainders of the paths that the expressions read. An empty path stands for everything below. */
export function driftFinder(
  shape: Shape,
  read: readonly (readonly string[])[],
  path: readonly string[] = [],
): Finder {
  const expecting =
    (expected: string, fits: (value: unknown) => boolean, within?: Finder): Finder =>
    (found) =>
      found == null ? undefined : fits(found) ? within?.(found) : { path, expected, found };

  if (typeof shape === 'string') return KINDS[shape] ? expecting(...KINDS[shape]) : () => undefined;
  if (!isFields(shape)) {
    const inItem = driftFinder(shape[0] as Shape, [[]], path);
    return expecting('lists', Array.isArray, (list) =>
      (list as unknown[]).map(inItem).find(Boolean),
    );
  }
  const finders = Object.entries(shape).flatMap(([key, part]): Finder[] => {
    const below = read.filter((keys) => (keys[0] ?? key) === key).map((keys) => keys.slice(1));
    if (!below.length) return [];
    const find = driftFinder(part, below, [...path, key]);
    return [
      (object) =>
        Object.hasOwn(object!, key) ? find((object as Record<string, unknown>)[key]) : undefined,
    ];
  });
  return expecting('objects', isRecord, firstOf(finders));
}
