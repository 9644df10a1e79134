import type { ResultType } from './Definition';

/** What a method is called on. The checker never sees a `set` or a `pattern`, since no shape has those. */
export type Receiver =
  'text' | 'number' | 'bigint' | 'decimal' | 'boolean' | 'time' | 'list' | 'set' | 'pattern';

/** Text, an ordinary number, an item of the list, or an expression or a function that is called on each item. */
export type MethodParameter = 'text' | 'count' | 'item' | 'callback';

/** Describes some built-in JavaScript methods that all behave alike. */
export interface MethodDefinition {
  readonly names: readonly string[];
  readonly on: Receiver;
  /** Arguments past these are not checked. */
  readonly parameters?: readonly MethodParameter[];
  /** Its first input is the receiver. A callback's type is that of its result. */
  readonly returns: ResultType;
  /**
   * Whether saved text may call it by default, or only with the option `regexps`. A method that is
   * allowed by default changes nothing and cannot grow its input. Never withdraw one: saved texts rely on them.
   * A `charged` one needs no option either, but can grow its input, so the sandbox charges for its result,
   * and allows it only on a string or an array.
   */
  readonly inText?: 'default' | 'charged' | 'regexps';
  /**
   * A filter may call every string method that saved text may, as `x.f(a)` or as `f(x, a)`. This
   * renames the method there, or says which form completion offers. It is `false` if an operator
   * does the job.
   */
  readonly inFilter?: false | { readonly name?: string; readonly offeredAs: 'function' | 'method' };
  /**
   * For the sandbox, if the work is not simply in proportion to the receiver: it is `constant`, it
   * is a `search` or a `conversion` that may run inside a loop, or it is the `product` of receiver and arguments.
   */
  readonly cost?: 'constant' | 'search' | 'conversion' | 'product';
  /** For the sandbox: the length of the result, if that can be far larger than the input. */
  readonly resultLength?: (
    receiver: { readonly length: number },
    args: readonly unknown[],
  ) => number;
  /** For the sandbox: it gives a list about as long as its receiver, so a loop over that is a loop over the receiver. */
  readonly keepsLength?: boolean;
}
