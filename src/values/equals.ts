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
function equalContents(left: unknown, right: unknown): boolean {
  const pending = [left, right];
  let visited: Map<object, Set<object>> | undefined;

  for (let pairs = 0; pending.length;) {
    const b = pending.pop();
    const a = pending.pop();
    if (a === b || !isObject(a) || !isObject(b)) {
      if (equals(a, b)) continue;
      return false;
    }
    if (++pairs > PAIRS_BEFORE_TRACKING) {
      const partners = (visited ??= new Map()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      visited.set(a, partners.add(b));
    }
    if (isArray(a)) {
      if (!isArray(b) || a.length !== b.length) return false;
      for (let i = 0; i < a.length; i++) pending.push(a[i], b[i]);
    } else if (isPlainObject(a)) {
      const keys = Object.keys(a);
      if (!isPlainObject(b) || keys.length !== Object.keys(b).length) return false;
      for (const key of keys) {
        if (!Object.hasOwn(b, key)) return false;
        pending.push(a[key], b[key]);
      }
    } else if (!isDate(a) || !isDate(b) || !equals(+a, +b)) return false;
  }
  return true;
}
