import { isArray, isDate, isObject, isPlainObject } from './kinds';

/** Cycles are only looked for in values this large, so that small ones pay nothing for it. */
const PAIRS_BEFORE_TRACKING = 200;

/** The meaning of `eq`: no coercion, dates by time, arrays and plain objects by content. */
export function equals(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isObject(a) && isObject(b)) return equalContents(a, b);
  return a == null ? b == null : a !== a && b !== b;
}

// A work list, not recursion: data may be deeper than the stack.
function equalContents(left: object, right: object): boolean {
  const pending: object[] = [];
  const mayEqual = (a: unknown, b: unknown): boolean =>
    a !== b && isObject(a) && isObject(b) ? pending.push(b, a) > 0 : equals(a, b);
  let visited: Map<object, Set<object>> | undefined;

  for (let pairs = 0, a = left, b = right; a; a = pending.pop()!, b = pending.pop()!) {
    if (++pairs > PAIRS_BEFORE_TRACKING) {
      const partners = (visited ??= new Map()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      visited.set(a, partners.add(b));
    }
    if (isArray(a)) {
      if (!isArray(b) || a.length !== b.length) return false;
      for (let i = 0; i < a.length; i++) if (!mayEqual(a[i], b[i])) return false;
    } else if (isPlainObject(a)) {
      const keys = Object.keys(a);
      if (!isPlainObject(b) || keys.length !== Object.keys(b).length) return false;
      for (const key of keys) if (!Object.hasOwn(b, key) || !mayEqual(a[key], b[key])) return false;
    } else if (!isDate(a) || !isDate(b) || !Object.is(a.getTime(), b.getTime())) return false;
  }
  return true;
}
