// `URLSearchParams` and `FormData`, in which a key may come more than once.
import { readKey, writeKey } from '../../../core/values/keys';
import { type Dictionary, isArray, isObject, tagOf } from '../../../core/values/kinds';
import type { Field } from '../descriptors/Field';
import { andThen, fail, Failure } from '../outcome/outcome';

type Form = Iterable<[key: string, value: unknown]>;

export const isForm = (input: unknown): input is Form =>
  isObject(input) && ['URLSearchParams', 'FormData'].includes(tagOf(input));

/** A form as an object, in which a repeated key has an array. This is unambiguous, since no form value is an array. */
export function entriesOf(form: Form): Dictionary {
  const row: Dictionary = {};
  for (const [key, value] of form) {
    const earlier = readKey(row, key);
    if (isArray(earlier)) (earlier as unknown[]).push(value);
    else writeKey(row, key, earlier === undefined ? value : [earlier, value]);
  }
  return row;
}

/** Wraps the reading of some keys. An array field gets a list, and for any other a repeated key is an issue. */
export function fetchFromForm(
  field: Field,
  keys: readonly (string | number)[],
  fetch: (row: Dictionary) => unknown,
): (row: Dictionary) => unknown {
  if (field.type.kind === 'array') {
    return (row) =>
      andThen(fetch(row), (value) =>
        value == null || value instanceof Failure || isArray(value) ? value : [value],
      );
  }
  return (row) => {
    const repeated = keys.map((key) => readKey(row, key)).find(isArray);
    return repeated
      ? fail(`is given ${repeated.length} times, but takes one value: send it once`)
      : fetch(row);
  };
}
