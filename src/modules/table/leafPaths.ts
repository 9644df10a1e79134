import {
  type Dictionary,
  hasMethod,
  isArray,
  isPlainObject,
  isRecord,
} from '../../core/values/kinds';
import { clip, quote } from '../../core/values/show';

const MAX_LEVELS = 100;
const MAX_PATHS = 10_000;

/** A path that some row has. */
export class Path {
  readonly children = new Map<string, Path>();
  /** True if some row had a value here, apart from missing values and objects that are expanded. */
  holdsValues = false;

  constructor(
    readonly keys: readonly string[],
    readonly parent?: Path,
  ) {}
}

/**
 * A row may be an array or a class's instance. Below that, only plain objects are expanded, unless
 * they have their own text form.
 */
export const isBranch = (value: unknown, level: number): value is Dictionary =>
  level === 0
    ? isArray(value) || isRecord(value)
    : isPlainObject(value) && !hasMethod(value, 'toJSON');

function refuse(problem: string, { keys }: Path): never {
  throw new RangeError(
    `inferView() found ${problem}, at ${quote(clip(keys.join('.'), 60))}. ` +
      'List the columns that you want with SView() instead.',
  );
}

/** Every path that ends in a value in some row, in first-seen order. */
export function leafPaths(rows: Iterable<unknown>): Path[] {
  const root = new Path([]);
  /** A path that only leads on to others does not count. */
  let pathCount = 1;
  const leaves = new Set<Path>();
  const ancestors: unknown[] = [];

  function explore(value: unknown, path: Path): void {
    const level = path.keys.length;
    const keys = isBranch(value, level) ? Object.keys(value) : undefined;
    if (!keys && value != null) path.holdsValues = true;
    if (!keys?.length) {
      if (level > 0 || path.holdsValues) leaves.add(path);
      return;
    }
    if (ancestors.includes(value)) refuse('a cycle', path);
    if (level === MAX_LEVELS) refuse(`data over ${MAX_LEVELS} levels deep`, path);
    ancestors.push(value);
    for (const key of keys) {
      let child = path.children.get(key);
      if (!child) {
        child = new Path([...path.keys, key], path);
        if (path.children.size > 0 && ++pathCount > MAX_PATHS)
          refuse(`over ${MAX_PATHS} different paths`, child);
        path.children.set(key, child);
      }
      explore((value as Dictionary)[key], child);
    }
    ancestors.pop();
  }

  for (const row of rows) explore(row, root);
  // `user: null` in one row is a gap in `user.login`, not a column of its own.
  return [...leaves].filter((path) => path.holdsValues || path.children.size === 0);
}
