import { type Criterion, keysOf } from './orderByComparing';
import { toSortableNumbers } from './toSortableNumbers';
import { toWords } from './toWords';

const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;

/** One stable counting pass over the digit at `shift`, from `order` into `target`. */
function sortByDigit(word: Int32Array, shift: number, order: Int32Array, target: Int32Array): void {
  const starts = new Int32Array(DIGIT_MASK + 1);
  for (let row = 0; row < word.length; row++) starts[(word[row]! >>> shift) & DIGIT_MASK]!++;
  for (let digit = 0, total = 0; digit <= DIGIT_MASK; digit++) {
    const count = starts[digit]!;
    starts[digit] = total;
    total += count;
  }
  for (let i = 0; i < order.length; i++) {
    const row = order[i]!;
    target[starts[(word[row]! >>> shift) & DIGIT_MASK]!++] = row;
  }
}

/** The bits in which some rows differ. The others need no pass. */
function varyingBits(word: Int32Array): number {
  let bits = 0;
  for (let row = 1; row < word.length; row++) bits |= word[row]! ^ word[0]!;
  return bits;
}

function indices(count: number): Int32Array {
  const order = new Int32Array(count);
  for (let row = 0; row < count; row++) order[row] = row;
  return order;
}

/**
 * The indices of the rows, in sorted order, in linear time. Every pass is stable, so working from
 * the last key's lowest digit to the first key's highest sorts by them all.
 */
export function orderByRadix(rows: readonly unknown[], criteria: readonly Criterion[]): Int32Array {
  const words = criteria.flatMap((criterion) => {
    const numbers = toSortableNumbers(keysOf(rows, criterion), criterion);
    return toWords(numbers, criterion.options.missing === 'first');
  });
  let order = indices(rows.length);
  let spare: Int32Array = new Int32Array(rows.length);
  for (const word of words.reverse()) {
    const varying = varyingBits(word);
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (((varying >>> shift) & DIGIT_MASK) === 0) continue;
      sortByDigit(word, shift, order, spare);
      [order, spare] = [spare, order];
    }
  }
  return order;
}
