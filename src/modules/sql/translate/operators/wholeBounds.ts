import type { NumberKey } from '../../../../core/values/exactNumbers';

/** The whole numbers on either side of a finite number, exactly. They are the same if it is whole. */
export function wholeBounds(key: NumberKey): [floor: bigint, ceiling: bigint] {
  if (typeof key === 'number') return [BigInt(Math.floor(key)), BigInt(Math.ceil(key))];
  const [, sign, digits = '', exponent] = /^(-?)0\.(\d+)e(.+)$/.exec(key)!;
  const places = Math.max(Number(exponent), 0);
  const nearer = BigInt(digits.slice(0, places).padEnd(places, '0'));
  const further = digits.length > places ? nearer + 1n : nearer;
  return sign ? [-further, -nearer] : [nearer, further];
}
