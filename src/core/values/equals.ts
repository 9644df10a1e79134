import { distinguish } from './compare';

/** The meaning of `eq`: values of one kind, with the same key or the same content. */
export function equals(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a == null || b == null) return a == b;
  return typeof a !== 'string' && !distinguish(a, b);
}
