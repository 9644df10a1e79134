import { keysOf } from '../../../core/builder/paths';
import type { ReaderHooks } from '../../../internal/parsing/readerHooks';

/** The step `[]`, which goes through each item of a list. */
export const EACH: unique symbol = Symbol('each');

export type Step = string | typeof EACH;

/** Where the rows are in each document. */
export interface RowPath {
  readonly steps: readonly Step[];
  /** True if the value there is an object whose entries are the rows, and false if it is a list. */
  readonly isEntries: boolean;
  /** The only paths of a row that will be read, if they are known. */
  readonly usedPaths?: ReaderHooks['usedPaths'];
}

export const pathText = (steps: readonly Step[]): string =>
  steps.map((step, i) => (step === EACH ? '[]' : i ? `.${step}` : step)).join('');

export function rowPathOf(who: string, path: unknown, isEntries: boolean): RowPath {
  if (typeof path !== 'string' || !path.includes('[]'))
    return { steps: keysOf(who, path), isEntries };
  const steps = path.split('[]').flatMap((part, i): Step[] => {
    const keys = part ? keysOf(who, i ? part.replace(/^\.(?=.)/, '') : part) : [];
    return i ? [EACH, ...keys] : keys;
  });
  // The rows are the items of the last list in any case, so `items[]` is the same as `items`.
  if (steps.at(-1) === EACH && !isEntries) steps.pop();
  return { steps, isEntries };
}
