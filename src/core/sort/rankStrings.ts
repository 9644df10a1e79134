// A multikey quicksort. It splits strings by a few characters at a time, packed into a number, so
// that it compares numbers in a flat array and reads a shared prefix only once.

const CHUNK_LENGTH = 3;
/** The number of code units plus one, since zero stands for the end of the string. */
const CHUNK_BASE = 0x10001;

/** A range of positions in the order, whose strings are equal before `offset`. */
type Range = [start: number, end: number, offset: number, hasChunks: boolean];

function chunkAt(text: string, offset: number): number {
  let chunk = 0;
  for (let i = offset; i < offset + CHUNK_LENGTH; i++) {
    chunk = chunk * CHUNK_BASE + (i < text.length ? text.charCodeAt(i) + 1 : 0);
  }
  return chunk;
}

/** Writes each string's rank by code unit, times `sign`, into `ranks`. Equal strings share one. */
export function rankStrings(keys: readonly unknown[], sign: number, ranks: Float64Array): void {
  const order = new Int32Array(keys.length);
  const chunks = new Float64Array(keys.length);
  let count = 0;
  for (let row = 0; row < keys.length; row++)
    if (typeof keys[row] === 'string') order[count++] = row;

  const textAt = (place: number): string => keys[order[place]!] as string;
  const pending: Range[] = [[0, count, 0, false]];
  for (let range; (range = pending.pop());) {
    const [start, end, offset, hasChunks] = range;
    if (!hasChunks || end - start === 1) {
      let same = start + 1;
      while (same < end && textAt(same) === textAt(start)) same++;
      if (same >= end) {
        for (let place = start; place < end; place++) ranks[order[place]!] = sign * start;
        continue;
      }
      for (let place = start; place < end; place++) chunks[place] = chunkAt(textAt(place), offset);
    }
    const [equal, greater] = partition(order, chunks, start, end);
    if (start < equal) pending.push([start, equal, offset, true]);
    if (greater < end) pending.push([greater, end, offset, true]);
    pending.push([equal, greater, offset + CHUNK_LENGTH, false]);
  }
}

/** Splits a range in three around a pivot, and returns where the equal and the greater parts start. */
function partition(
  order: Int32Array,
  chunks: Float64Array,
  start: number,
  end: number,
): [number, number] {
  // A random pivot, so that no input is reliably slow. The ranks do not depend on it.
  const pivot = chunks[start + Math.floor(Math.random() * (end - start))]!;
  let equal = start;
  let greater = end;
  for (let place = start; place < greater;) {
    const chunk = chunks[place]!;
    if (chunk === pivot) {
      place++;
      continue;
    }
    const from = place;
    const to = chunk < pivot ? (place++, equal++) : --greater;
    const row = order[from]!;
    order[from] = order[to]!;
    chunks[from] = chunks[to]!;
    order[to] = row;
    chunks[to] = chunk;
  }
  return [equal, greater];
}
