// Turns what users pass to a sequence into sources and cursors.
import type { Evaluator } from '../../../core/operators/Operator';
import { isArray, tagOf } from '../../../core/values/kinds';
import { abandon, type Cursor, EMPTY, openArray } from './Cursor';
import {
  alreadyReadError,
  derivedFrom,
  onePass,
  repeatable,
  type SequenceSource,
} from './SequenceSource';
import { flatten } from './streaming';
import type { Timing } from './Timing';

/** The key under which a sequence keeps its source. */
export const SOURCE: unique symbol = Symbol('source');

const isCollection = (source: unknown): boolean =>
  isArray(source) || typeof source === 'string' || ['Set', 'Map'].includes(tagOf(source));

/** Checks and claims a source now, and opens it later. */
export function toSequenceSource(timing: Timing, who: string, source: unknown): SequenceSource {
  if (!timing.accepts(source)) timing.refuse(who, source);
  const own = (source as { [SOURCE]?: SequenceSource })[SOURCE];
  if (own) return derivedFrom([own], (open) => timing.adopt(open()));
  const claimed = timing.claim(source);
  return (isCollection(source) ? repeatable : onePass)(() => timing.open(claimed));
}

/**
 * Implements one `flatMap`. Whether it is repeatable depends on its results: once a pass meets an
 * iterable that may be one-pass, no other pass can run.
 */
export function flatMapStep({
  accepts,
  claim,
  open,
}: Timing): (items: Cursor, fn: Evaluator) => Cursor {
  let passes = 0;
  let onlyPass: number | undefined;
  return (items, fn) => {
    const pass = passes++;
    return flatten(items, (item) => {
      const result = fn(item);
      if (result == null) return EMPTY;
      if (typeof result === 'string' || !accepts(result)) return openArray([result]);
      if (isCollection(result)) return open(result);
      const cursor = open(claim(result));
      return (onlyPass ??= pass) === pass ? cursor : abandon(cursor, alreadyReadError());
    });
  };
}
