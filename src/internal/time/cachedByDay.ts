/** A power of two. Days that lie this far apart, which is 22 years, take each other's place. */
const SLOTS = 8_192;

/** Remembers what `work` gives for a day's number, in a fixed amount of memory. */
export function cachedByDay<Result>(work: (day: number) => Result): (day: number) => Result {
  // No `Date` reaches this day, so it marks a slot as empty.
  const days = new Int32Array(SLOTS).fill(-(2 ** 30));
  const results = new Array<Result>(SLOTS);
  return (day) => {
    const slot = day & (SLOTS - 1);
    if (days[slot] !== day) {
      results[slot] = work(day);
      days[slot] = day;
    }
    return results[slot]!;
  };
}
