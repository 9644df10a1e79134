// Inside `sum` and `mean`, PostgreSQL calculates `numeric` columns in exact decimals, and rounds once.
// So beside its SQL in doubles, a number carries the same calculation in decimals, while there is one.
import type { NumberKey } from '../../../../core/values/exactNumbers';
import type { ExactAddend } from '../../dialects/Dialect';
import type { Sql } from '../../fragment/Sql';
import type { Context } from './Context';
import type { Scalar } from './Value';

/** The operations that are exact in decimals. A quotient may have infinitely many digits. */
export const STAYING_EXACT = ['add', 'sub', 'mul', 'neg', 'abs'] as const;

export function exactOf(value: Scalar, { dialect }: Context): Scalar['exact'] {
  const { toDecimal } = dialect.number;
  if (value.kind !== 'int' || !toDecimal) return value.exact;
  return () => ({ sql: toDecimal(value.sql), columns: [] });
}

/** The same step in decimals, if all its operands are available in decimals. */
export function exactStep(
  operands: readonly Scalar[],
  context: Context,
  write: (...operands: Sql[]) => Sql,
): Scalar['exact'] {
  const parts = operands.map((operand) => exactOf(operand, context));
  if (!parts.every((part) => part !== undefined)) return undefined;
  let known: ExactAddend | undefined;
  function work(): ExactAddend {
    const addends = parts.map((part) => part!());
    const columns = [...new Set(addends.flatMap((addend) => addend.columns))];
    return { sql: write(...addends.map(({ sql }) => sql)), columns };
  }
  return () => (known ??= work());
}

/** The whole numbers on either side of a finite number, exactly. They are the same if it is whole. */
export function integerBounds(key: NumberKey): [floor: bigint, ceiling: bigint] {
  if (typeof key === 'number') return [BigInt(Math.floor(key)), BigInt(Math.ceil(key))];
  const [, sign, digits = '', exponent] = /^(-?)0\.(\d+)e(.+)$/.exec(key)!;
  const places = Math.max(Number(exponent), 0);
  const nearer = BigInt(digits.slice(0, places).padEnd(places, '0'));
  const further = digits.length > places ? nearer + 1n : nearer;
  return sign ? [-further, -nearer] : [nearer, further];
}
