import type { IsAny, Missing } from '../../core/types/helpers';
import type { Decimal } from '../../core/types/values';

export type Summable = number | bigint | Decimal | Missing;

/** The callbacks of an `AsyncSequence` may be async. */
export type Eventually<Value> = Value | PromiseLike<Value>;

export type Sum<Value> =
  IsAny<Value> extends true
    ? number
    : Value extends bigint
      ? bigint | 0
      : Value extends Decimal
        ? Value | 0
        : Value extends Missing
          ? 0
          : number;

export type Mean<Value> =
  IsAny<Value> extends true
    ? number
    : Value extends Decimal
      ? Value
      : Value extends Missing
        ? never
        : number;

/** The median of bigints is a number, unless that would round it. */
export type Median<Value> =
  | Mean<Value>
  | (IsAny<Value> extends true ? never : Extract<Value, bigint> extends never ? never : bigint);
