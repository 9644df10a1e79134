// What `asNumber` and `asDate` make of a value. `refuse` throws, given what was needed.
import { numberKey } from '../../core/values/exactNumbers';
import { readISO } from '../../core/values/isoTime';
import { Kind } from '../../core/values/Species';
import { isBlank, keyOf, speciesOf } from '../../core/values/speciesOf';

export type Conversion = (
  value: unknown,
  refuse: (needed: string, value: unknown) => never,
) => unknown;

const isAbsent = (value: unknown): boolean =>
  typeof value === 'string' ? value.trim() === '' : isBlank(value);

export const toNumber: Conversion = (value, refuse) => {
  if (isAbsent(value)) return undefined;
  const { kind } = speciesOf(value);
  const key =
    kind === Kind.Number
      ? keyOf(value)
      : kind === Kind.Text
        ? numberKey((value as string).trim())
        : NaN;
  if (typeof key === 'number' && key === key) return key;
  if (typeof key === 'number') {
    refuse(
      'a number, or text such as "-1234.5" (clean other text first, as with .replaceAll(",", ""))',
      value,
    );
  }
  // A fraction is expected to round. A long whole number is most often an id, which must not.
  if (/^\s*[+-]?\d+\s*$/.test(String(value))) {
    refuse(
      'a whole number that it can hold exactly (use .apply(BigInt), or .apply(Number) to round)',
      value,
    );
  }
  return Number(key);
};

export const toDate: Conversion = (value, refuse) => {
  if (isAbsent(value)) return undefined;
  const { kind } = speciesOf(value);
  const isCounted = kind === Kind.Time || kind === Kind.Number;
  const time = isCounted ? keyOf(value) : kind === Kind.Text ? readISO(value as string) : NaN;
  const date = new Date(Math.floor(Number(time)));
  if (Number.isNaN(date.getTime())) {
    refuse(
      'a real date as ISO 8601 text, milliseconds or a time (read other spellings with .apply())',
      value,
    );
  }
  return date;
};
