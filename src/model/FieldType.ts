import type { Stage } from './rules/Rule';

export type Escaper = (value: unknown) => unknown;
export type Schema = Record<string, unknown>;

/** What sets one type of field apart from the others. */
export interface FieldType {
  /** From a present value. With none, the value is taken as it is. */
  readonly convert?: Stage['run'] | undefined;
  /** What is emitted for `null`. Default: `null`. */
  readonly empty?: () => unknown;
  /** From a present value to what is emitted, or a `Failure`. */
  readonly encode?: ((value: unknown, escaper: Escaper | undefined) => unknown) | undefined;
  /** `encode` hands the escaper to fields of its own, so the whole is not escaped again. */
  readonly hasFields?: boolean;
  /** Of what is emitted for a present value. */
  readonly schema: () => Schema;
  readonly isHidden?: boolean;
  readonly ignoresInput?: boolean;
  readonly callsApi?: boolean;
}
