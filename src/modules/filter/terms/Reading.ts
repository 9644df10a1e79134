import { nodeOf } from '../../../core/ast/brand';
import type { Node } from '../../../core/ast/nodes';
import { outer } from '../../../functions/scalar/outer';
import type { DataType } from '../../../internal/shapes/DataType';
import type { TimeZone } from '../../../internal/time/TimeZone';
import { standIn } from '../../../internal/tree/standIn';
import { fail, shown, type Span } from '../lexer/Mistake';

/** What a text is read against. */
export interface FilterSetting {
  readonly row: DataType;
  readonly params: Readonly<Record<string, unknown>>;
  readonly now: Date;
  /** None for UTC. */
  readonly zone: TimeZone | undefined;
  readonly onUnknown: ((path: string[]) => void) | undefined;
}

/** A setting, and what one reading of a text has found that its tree will need as it runs. */
export interface Reading extends FilterSetting {
  /** The steps that the shape spells out. */
  readonly listed: Set<Node>;
  /** The objects and lists that are handed out whole. */
  readonly cuts: Map<Node, DataType>;
  /**
   * A text's work is in proportion to its length and its row, and it reads only declared keys, unless
   * it reads an `'any'`, repeats work through `outer`, or multiplies numbers that can grow.
   */
  needsSandbox: boolean;
  /** It reads a value of no declared type, so that almost any text would parse. */
  readsUntyped: boolean;
  /** The parameters that have been used, and how much has gone into the tree a second time. */
  readonly usedParams: Set<string>;
  repeatedSize: number;
}

const MAX_REPEATED_SIZE = 1_000_000;

/** Keeps a tree in proportion to its text and parameters, where one value stands in it many times. */
export function repeating(span: Span, size: number, reading: Reading): void {
  reading.repeatedSize += size;
  if (reading.repeatedSize > MAX_REPEATED_SIZE)
    fail(span, `${shown(span)} is long, and is used too often. Use it fewer times.`);
}

export function outerNode(operand: Node, reading: Reading): Node {
  reading.needsSandbox = true;
  return nodeOf(outer(standIn(operand) as () => unknown))!;
}
