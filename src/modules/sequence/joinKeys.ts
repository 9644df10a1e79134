// The types of `join`. Keys of different kinds never match, so a join on them is a compile error.
import type { Flat, IsAny, Missing, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { Numeric, Time } from '../../core/types/values';

export interface JoinOptions<Name extends string> {
  /** Gives the row with its match under this name, in place of a pair. */
  readonly as: Name;
}

export type Joined<Row, Name extends string, Match> =
  IsAny<Row> extends true
    ? Untyped
    : Row extends unknown
      ? Flat<Omit<Row, Name> & Record<Name, Match>>
      : never;

/** What has to be the same on both sides. Any other object, and what is unknown, may match anything. */
type KindOf<Key> = unknown extends Key
  ? unknown
  : Key extends Missing
    ? never
    : Key extends string
      ? 'text'
      : Key extends boolean
        ? 'boolean'
        : Key extends Numeric
          ? 'number'
          : Key extends Time
            ? 'time'
            : unknown;

type CanMatch<A, B> = [A, B] extends [
  readonly [infer FirstA, ...infer RestA],
  readonly [infer FirstB, ...infer RestB],
]
  ? CanMatch<FirstA, FirstB> extends true
    ? CanMatch<RestA, RestB>
    : false
  : [KindOf<A> & KindOf<B>] extends [never]
    ? false
    : true;

/** Added to the type of a join's second key: nothing if the keys can match, and else the reason why they cannot. */
export type IfKeysCanMatch<Key, OtherKey> =
  CanMatch<Awaited<Key>, Awaited<OtherKey>> extends true
    ? unknown
    : Impossible<'the keys are of different kinds, and never match: convert one with asNumber(), asDate() or .toString()'>;
