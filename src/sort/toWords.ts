const WORD = 2 ** 32;
const SIGN_BIT = 1 << 31;

/**
 * Each number as 32-bit words, most significant first, whose unsigned order is the numbers' order.
 * `NaN` goes to one end.
 */
export function toWords(numbers: Float64Array, blanksFirst: boolean): Int32Array[] {
  let min = Infinity;
  let max = -Infinity;
  let areIntegers = true;
  for (let row = 0; row < numbers.length; row++) {
    const value = numbers[row]!;
    if (value < min) min = value;
    if (value > max) max = value;
    if (value !== Math.floor(value) && value === value) areIntegers = false;
  }
  return areIntegers && Number.isSafeInteger(max - min + 2)
    ? integerWords(numbers, min, max - min, blanksFirst)
    : floatWords(numbers, blanksFirst);
}

/** Counting from the smallest value leaves the high digits zero, which saves their passes. */
function integerWords(
  numbers: Float64Array,
  min: number,
  span: number,
  blanksFirst: boolean,
): Int32Array[] {
  const blank = blanksFirst ? 0 : span + 2;
  const low = new Int32Array(numbers.length);
  const high = span + 2 < WORD ? undefined : new Int32Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = numbers[row]!;
    const offset = value === value ? value - min + 1 : blank;
    low[row] = offset;
    if (high) high[row] = offset / WORD;
  }
  return high ? [high, low] : [low];
}

/** IEEE 754 bits order as integers once the sign is flipped, and all bits of a negative number. */
function floatWords(numbers: Float64Array, blanksFirst: boolean): Int32Array[] {
  const bits = new DataView(new ArrayBuffer(8));
  const low = new Int32Array(numbers.length);
  const high = new Int32Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = numbers[row]!;
    if (value !== value) {
      high[row] = blanksFirst ? 0 : -1;
      continue;
    }
    // Adding zero turns -0 into 0, with which it ties.
    bits.setFloat64(0, value + 0);
    const flip = bits.getInt32(0) >> 31;
    high[row] = bits.getInt32(0) ^ (flip | SIGN_BIT);
    low[row] = bits.getInt32(4) ^ flip;
  }
  return [high, low];
}
