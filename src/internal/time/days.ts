export const FIRST_TIME = -62_135_596_800_000;
export const LAST_TIME = 253_402_300_799_999;

/** True for the years 1 to 9999, which both databases format alike. */
export const isOrdinaryTime = (time: number): boolean => time >= FIRST_TIME && time <= LAST_TIME;

export const HOUR_MILLISECONDS = 3_600_000;
export const DAY_MILLISECONDS = 86_400_000;

export const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

/** A power of two. Days that are this far apart, which is 22 years, share a slot. */
const SLOTS = 8_192;

/** Caches the result of `work` for each day number, in a fixed amount of memory. */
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
