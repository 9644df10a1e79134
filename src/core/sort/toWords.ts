const WORD = 0x1_0000_0000;
const MAX_SCALE = 1e6;
/** Below this, scaling by a power of ten cannot round to the wrong integer. */
const MAX_EXACT = 1e15;
const SIGN_BIT = -0x8000_0000;

/**
 * Encodes each number as 32-bit words, most significant first, which sort like the numbers when
 * they are read as unsigned. `NaN` goes to one end.
 */
export function toWords(numbers: Float64Array, blanksFirst: boolean): Int32Array[] {
  let min = Infinity;
  let max = -Infinity;
  // Values such as prices and ratings become integers when they are multiplied by a power of ten.
  let scale = 1;
  for (let row = 0; row < numbers.length; row++) {
    const value = numbers[row]!;
    if (value !== value) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    while (scale <= MAX_SCALE && scaled(value, scale) / scale !== value) scale *= 10;
  }
  return scale <= MAX_SCALE && Math.max(Math.abs(min), Math.abs(max)) * scale < MAX_EXACT
    ? integerWords(numbers, scale, scaled(min, scale), scaled(max, scale), blanksFirst)
    : floatWords(numbers, blanksFirst);
}

const scaled = (value: number, scale: number): number => Math.floor(value * scale + 0.5);

/** Counting from the smallest value leaves the high digits zero, which saves their passes. */
function integerWords(
  numbers: Float64Array,
  scale: number,
  min: number,
  max: number,
  blanksFirst: boolean,
): Int32Array[] {
  const last = max - min + 2;
  const blank = blanksFirst ? 0 : last;
  const low = new Int32Array(numbers.length);
  const high = last < WORD ? undefined : new Int32Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = numbers[row]!;
    const offset = value === value ? scaled(value, scale) - min + 1 : blank;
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
