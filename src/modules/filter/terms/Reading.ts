import { nodeOf } from '../../../core/ast/brand';
import type { Node } from '../../../core/ast/nodes';
import { outer } from '../../../functions/scalar/outer';
import type { FieldHook } from '../../../internal/parsing/fieldHook';
import type { DataType } from '../../../internal/shapes/DataType';
import type { TimeZone } from '../../../internal/time/TimeZone';
import { standIn } from '../../../internal/tree/standIn';
import { fail, shown, type Span } from '../lexer/Mistake';

/** The shape and the options with which a text is parsed. */
export interface FilterSetting {
  readonly row: DataType;
  readonly params: Readonly<Record<string, unknown>>;
  readonly now: Date;
  /** `undefined` for UTC. */
  readonly zone: TimeZone | undefined;
  readonly regexps: boolean;
  readonly fieldHook: FieldHook | undefined;
  readonly onUnknown: ((path: string[]) => void) | undefined;
}

/** The setting, plus what one parse has found that its tree will need at run time. */
export interface Reading extends FilterSetting {
  /** The steps that the shape lists explicitly. */
  readonly listed: Set<Node>;
  /** The objects and lists that are returned as a whole. */
  readonly cuts: Map<Node, DataType>;
  /**
   * Most filters need no sandbox: their work is proportional to their length and the row, and they
   * read only declared keys. It is needed if one reads an `'any'`, repeats work through `outer`, or
   * multiplies numbers that can grow.
   */
  needsSandbox: boolean;
  /** It reads a search word or a value of no declared type, so that almost any text would parse. */
  readsUntyped: boolean;
  /** The parameters that have been used, and how much has gone into the tree a second time. */
  readonly usedParams: Set<string>;
  repeatedSize: number;
}

const MAX_REPEATED_SIZE = 1_000_000;

/**
 * Limits how often a value is repeated in the tree, so that the tree stays proportional to the text
 * and its parameters.
 */
export function repeating(span: Span, size: number, reading: Reading): void {
  reading.repeatedSize += size;
  if (reading.repeatedSize > MAX_REPEATED_SIZE)
    fail(span, `${shown(span)} is long, and is used too often. Use it fewer times.`);
}

export function outerNode(operand: Node, reading: Reading): Node {
  reading.needsSandbox = true;
  return nodeOf(outer(standIn(operand) as () => unknown))!;
}
