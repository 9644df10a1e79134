// Measures values. A unit is one value, or as many characters as take about as long to traverse.
import type { Node } from '../../core/ast/nodes';
import { isArray, isIterable, isObject, isPlainObject } from '../../core/values/kinds';

const CHARACTERS_PER_UNIT = 16;

/** A string up to this length takes no longer to traverse than any step takes anyway. */
export const SHORT_TEXT = 64;

/** True for what is too small to count. Generated code has the same test, in `isSmallSource`. */
export const isSmall = (value: unknown): boolean =>
  typeof value === 'string'
    ? value.length <= SHORT_TEXT
    : typeof value === 'number' || typeof value === 'boolean' || value == null;

export const isSmallSource = (name: string): string =>
  `(typeof ${name}=="string"?${name}.length<=${SHORT_TEXT}:typeof ${name}=="number"||typeof ${name}=="boolean"||${name}==null)`;

export const unitsOfText = (length: number): number => Math.floor(length / CHARACTERS_PER_UNIT);

/** The size of a value, without the values that it contains. */
export function ownSize(value: unknown): number {
  if (typeof value === 'string') return 1 + unitsOfText(value.length);
  if (typeof value === 'bigint') return 1 + unitsOfText(value.toString(16).length);
  return 1 + (ArrayBuffer.isView(value) ? value.byteLength : 0);
}

/** True for an iterator, and for an object that returns the same iterator every time. */
export const isOnePass = (value: Iterable<unknown>): boolean =>
  !isArray(value) && value[Symbol.iterator]() === value[Symbol.iterator]();

/** The direct contents of a value that a comparison would visit. */
export function contentsOf(value: object): Iterable<unknown> | undefined {
  if (isPlainObject(value)) return [...Object.keys(value), ...Object.values(value)];
  return isIterable(value) && !ArrayBuffer.isView(value) && !isOnePass(value) ? value : undefined;
}

/** Describes a traversal of a value. */
export interface Walk {
  /** The values inside, if the walk goes into this one. */
  partsOf(value: object): Iterable<unknown> | undefined;
  /**
   * True if the value counts each time that it is reached. Otherwise it counts once, like an object
   * that a row shares.
   */
  repeats(value: object): boolean;
  /** Called with each value. It may throw to end a traversal that takes too long. */
  visit(value: unknown): void;
}

/** Visits a value and everything in it. It uses an explicit stack, since data may be deep or cyclic. */
export function walk(value: unknown, { partsOf, repeats, visit }: Walk): void {
  const stack: [holder: object, parts: Iterator<unknown>][] = [];
  const entered = new Set<object>();

  function enter(part: unknown): void {
    visit(part);
    const parts = isObject(part) && !entered.has(part) && partsOf(part);
    if (!parts) return;
    entered.add(part);
    stack.push([part, parts[Symbol.iterator]()]);
  }

  enter(value);
  while (stack.length) {
    const [holder, parts] = stack.at(-1)!;
    const next = parts.next();
    if (!next.done) enter(next.value);
    else {
      stack.pop();
      if (repeats(holder)) entered.delete(holder);
    }
  }
}

/** The size of an expression with these nodes: one for each step, plus the size of each constant. */
export function lengthOf(nodes: readonly Node[]): number {
  let length = 0;
  const visit = (value: unknown): void => void (length += ownSize(value));
  for (const node of nodes) {
    const value = node.kind === 'constant' ? node.value : undefined;
    if (isObject(value)) walk(value, { partsOf: contentsOf, repeats: () => true, visit });
    else visit(value);
  }
  return length;
}
