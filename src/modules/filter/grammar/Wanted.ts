// What would fit at a position in a filter. It guides completion and suggestions, but never causes
// an error.
import type { DataType } from '../../../internal/shapes/DataType';
import { familyOf } from '../../../internal/shapes/families';
import { SINGLE, type Term, type TermFamily } from '../terms/Term';
import { isTemporal } from '../terms/times';

export interface Wanted {
  readonly families: readonly TermFamily[];
  /** What it is compared with, if it is. */
  readonly subject?: Term | undefined;
  /** The only texts that fit, such as the units of `startOf`. */
  readonly words?: readonly string[];
}

export const ANYTHING: Wanted = { families: [...SINGLE, 'list', 'object'] };
export const A_TEST: Wanted = { families: ['boolean'] };

export const wants = ({ families }: Wanted, family: TermFamily): boolean =>
  family === 'any' ? families.length > 0 : families.includes(family);

export function besides(subject: Term): Wanted {
  const { family } = subject;
  return {
    families: family === 'any' ? SINGLE : isTemporal(family) ? ['time', 'day'] : [family],
    subject,
  };
}

export function labelsWanted(wanted: Wanted): readonly string[] {
  if (wanted.words) return wanted.words;
  const type = wanted.subject?.type;
  return (wants(wanted, 'text') && type?.type === 'leaf' && type.labels) || [];
}

/** True if a field of this type is wanted, or contains one that is. */
export function leadsTo(wanted: Wanted, type: DataType): boolean {
  if (wants(wanted, familyOf(type))) return true;
  return type.type === 'object' && [...type.keys.values()].some((part) => leadsTo(wanted, part));
}
