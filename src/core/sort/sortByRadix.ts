import type { Criterion } from './Criterion';
import { toWords } from './toWords';
import { writeSortableNumbers } from './writeSortableNumbers';

const DIGIT_BITS = 11;

/** One stable counting pass over the digit `(word >>> shift) & mask`, from `order` into `target`. */
function sortByDigit(
  word: Int32Array,
  shift: number,
  mask: number,
  order: Int32Array,
  target: Int32Array,
): void {
  const starts = new Int32Array(mask + 1);
  for (let row = 0; row < word.length; row++) starts[(word[row]! >>> shift) & mask]!++;
  for (let digit = 0, total = 0; digit <= mask; digit++) {
    const count = starts[digit]!;
    starts[digit] = total;
    total += count;
  }
  for (let i = 0; i < order.length; i++) {
    const row = order[i]!;
    target[starts[(word[row]! >>> shift) & mask]!++] = row;
  }
}

/** The bits in which some rows differ. The others need no pass. */
function varyingBits(word: Int32Array): number {
  let bits = 0;
  for (let row = 1; row < word.length; row++) bits |= word[row]! ^ word[0]!;
  return bits;
}

function sortIndices(
  words: readonly Int32Array[],
  count: number,
  scratch: ArrayBufferLike,
): Int32Array {
  let order = new Int32Array(scratch, 0, count);
  let spare = new Int32Array(scratch, order.byteLength, count);
  for (let row = 0; row < count; row++) order[row] = row;
  for (const word of words.toReversed()) {
    const varying = varyingBits(word);
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      const mask = (varying >>> shift) & ((1 << DIGIT_BITS) - 1);
      if (mask === 0) continue;
      sortByDigit(word, shift, mask, order, spare);
      [order, spare] = [spare, order];
    }
  }
  return order;
}

/**
 * Sorts in linear time. Every pass is stable, so working from the last key's lowest digit to the
 * first key's highest sorts by them all.
 */
export function sortByRadix<Row>(rows: readonly Row[], criteria: readonly Criterion[]): Row[] {
  // Allocating costs more than a pass does, so one buffer is reused for each key's numbers, and
  // then for the indices.
  const numbers = new Float64Array(rows.length);
  const words = criteria.flatMap((criterion) => {
    writeSortableNumbers(rows, criterion, numbers);
    return toWords(numbers, criterion.options.missing === 'first');
  });
  const order = sortIndices(words, rows.length, numbers.buffer);
  const sorted = new Array<Row>(rows.length);
  for (let place = 0; place < rows.length; place++) sorted[place] = rows[order[place]!]!;
  return sorted;
}
