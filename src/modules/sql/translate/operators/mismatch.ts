// `eq` never converts, so a value of another kind equals nothing. In memory the types are unknown,
// but here the column's type is declared, and a test that no row could pass is surely a mistake.

import { readISO } from '../../../../core/values/isoTime';
import { isObject } from '../../../../core/values/kinds';
import { describe } from '../../../../core/values/show';
import { isBlank, speciesOf } from '../../../../core/values/speciesOf';
import { TEXT_FORMATS } from '../../../../internal/shapes/families';
import { refuse } from '../../fragment/TranslationError';
import { Context } from '../values/Context';
import { scalar } from '../values/scalars';
import { isUntyped, type Scalar, type Value } from '../values/Value';
import { speciesIn } from './comparisons';

const UUID_IN_ANY_CASE = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

const HINTS: Readonly<Record<Scalar['kind'], string>> = {
  text: 'Give text, as String(value) does, or convert the field with asNumber() or asDate().',
  uuid: 'Give a UUID as text, in lower case.',
  date: 'Give a day as text, such as "2024-03-01", or convert the field with asDate().',
  timestamp: 'Give a Date, as new Date(value) does.',
  boolean: 'Give true or false.',
  int: "Give a number, as Number(value) does. If the column holds true or false, declare it as 'boolean'.",
  number: 'Give a number, as Number(value) does.',
  bigint: 'Give a bigint, as BigInt(value) does.',
  decimal: 'Give a number or a decimal.',
};

/** Text that is meant as one of the column's values, but is not in their format. */
function isMisformatted({ kind }: Scalar, item: unknown): boolean {
  if (typeof item !== 'string') return false;
  if (kind === 'uuid') return UUID_IN_ANY_CASE.test(item) && !TEXT_FORMATS.uuid(item);
  return kind === 'date' && !TEXT_FORMATS.date(item) && Number.isFinite(readISO(item));
}

/** The value as far as its kind goes, or `undefined` for a list or an object. */
function singleValueOf(value: Value, context: Context): Scalar | undefined {
  if (value.type === 'recased') return value.text;
  return value.type === 'scalar' || value.type === 'condition' ? scalar(value, context) : undefined;
}

/** Refuses a test of `value` for equality, if none of the `others` is of a kind that it could equal. Missing ones do not count. */
export function checkCanEqual(value: Value, others: readonly Value[], context: Context): void {
  const present = others.filter((other) => other.type !== 'constant' || !isBlank(other.value));
  if (value.type === 'constant') {
    const fields = present.filter((other) => other.type !== 'constant');
    if (fields.length === 1 && present.length === 1) checkCanEqual(fields[0]!, [value], context);
    return;
  }
  if (!present.length || isUntyped(value)) return;

  const single = singleValueOf(value, context);
  const canEqual = (other: Value): boolean => {
    if (other.type === 'constant')
      return single
        ? speciesOf(other.value).kind === speciesIn(single).kind &&
            !isMisformatted(single, other.value)
        : isObject(other.value);
    const otherSingle = singleValueOf(other, context);
    // Comparing whole lists or objects is refused later, with a message of its own.
    return !single || !otherSingle || speciesIn(single).kind === speciesIn(otherSingle).kind;
  };
  if (present.some(canEqual)) return;

  const [first] = present;
  const found =
    first!.type === 'constant'
      ? describe(first!.value)
      : `a value of the type ${singleValueOf(first!, context)!.kind}`;
  if (!single)
    refuse(
      `A list or an object never equals ${found}. Look into a list with .contains(), or compare one field of an object.`,
    );
  const hint =
    first!.type === 'constant'
      ? HINTS[single.kind]
      : 'Convert one side with asNumber() or asDate().';
  refuse(`A value of the type ${single.kind} never equals ${found}. ${hint}`);
}
