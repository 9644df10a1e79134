import type { FieldType } from './Field';

/** What a type emits for `null`. The others emit `null` itself. */
export const EMPTY_VALUES: Partial<Record<FieldType['kind'], () => unknown>> = {
  string: () => '',
  int: () => 0,
  boolean: () => false,
  array: () => [],
  object: () => ({}),
};
