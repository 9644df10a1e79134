import { ascending, distinguish } from './compare';
import { reject } from './errors';
import { byOperators, compareNumbers, type NumberKey, numberKey } from './exactNumbers';
import { readISO } from './isoTime';
import { DATE, Kind, type Species } from './Species';
import { NUMBER, speciesOf } from './speciesOf';

/**
 * Dates in other formats: `2024/3/1`, `2024-W10`, `03/04/2024`, `3-Apr-24`, `Jun 12 1998`, `12.
 * März 2024`. The repeats are bounded, so matching takes linear time.
 */
const OTHER_DATE_FORMAT =
  /^\d{4}(-W|[-/.]\d+[-/.])\d|\b\d\d?([-/.]\w+[-/.]\d\d|\S{0,9} (\S+ )?\d{4}\b)/;

/** How some APIs send a time. */
const MILLISECONDS = /^\d{12,13}$/;

/** Converts a value to a number that can be compared with `other`. `NaN` if they cannot be compared. */
export function magnitude(value: unknown, { kind, keyOf }: Species, other: Species): NumberKey {
  if (kind === Kind.Number || kind === Kind.Time) return keyOf(value) as NumberKey;
  if (kind === Kind.Boolean && other.kind !== Kind.Time) return +value!;
  if (typeof value !== 'string') return NaN;
  // Text is parsed with the same precision as the other side has.
  if (other.kind === Kind.Number)
    return (other === NUMBER ? Number : numberKey)(value.trim() || NaN);
  if (other.kind !== Kind.Time) return NaN;
  const time = readISO(value, other !== DATE);
  if (time === undefined && OTHER_DATE_FORMAT.test(value)) {
    reject(
      'Comparing with a time',
      'ISO 8601 text (use .apply() to convert other text to a Date)',
      value,
    );
  }
  return time ?? (MILLISECONDS.test(value) ? +value : NaN);
}

/** Implements `gt`, `lt` and the like. The result is negative, zero or positive, or `NaN` if no comparison holds. */
export function relate(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return byOperators(a, b);
  if (a == null) return NaN;
  const species = speciesOf(a);
  const other = speciesOf(b);
  if (species === other && species.compare) return species.compare(a, b) ?? NaN;
  const { kind } = species;
  if (kind === other.kind && kind >= Kind.Text && kind <= Kind.Id) {
    // Arrays may tie in a sort without being equal.
    return ascending(a, b) || (distinguish(a, b) && NaN);
  }
  return compareNumbers(magnitude(a, species, other), magnitude(b, other, species));
}
