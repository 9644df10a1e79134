// eslint-disable-next-line @typescript-eslint/no-unused-vars -- only `typeof` can see the setting
declare const indexed: Record<string, string>;

/**
 * Under `noUncheckedIndexedAccess`, every step through an index signature "may be undefined" unless
 * it is `any`. So that setting gets `any`, and the others get operators that complete.
 */
export type IfIndexChecked<Checked, Otherwise> = undefined extends typeof indexed.key
  ? Checked
  : Otherwise;
