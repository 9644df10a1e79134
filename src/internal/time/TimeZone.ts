// Time zones come from `Intl`, so we ship no table of them.
//
// We also parse dates ourselves, in `formats`. Impossible and ambiguous dates must be rejected, and
// the machine's zone must not matter. A general date library would still need those rules around
// it.
const MINUTE = 60_000;
const DAY = 86_400_000;

export interface TimeZone {
  readonly name: string;
  /** How many minutes the zone's clocks are ahead of UTC at an instant. Old offsets have fractions. */
  offsetAt(instant: Date): number;
  /** The instants at which the local time is `clock`, read as UTC. There are zero, one or two, the earlier first. */
  instantsOf(clock: Date): Date[];
  /** The first instant at which the local time is `clock` or later. */
  firstFrom(clock: Date): Date;
}

export const shifted = (date: Date, minutes: number): Date =>
  new Date(date.getTime() + Math.round(minutes * MINUTE));

/** Throws a `RangeError` for a name that the engine does not know. */
export function timeZoneNamed(name: string): TimeZone {
  const { format } = new Intl.DateTimeFormat('en-US', {
    timeZone: name,
    timeZoneName: 'longOffset',
  });

  function offsetAt(instant: Date | number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(\D)(\d\d):(\d\d)(?::(\d\d))?/.exec(format(instant)) ?? [];
    return (
      (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes) + Number(seconds) / 60) || 0
    );
  }

  function instantsOf(clock: Date): Date[] {
    const before = offsetAt(clock.getTime() - DAY);
    const after = offsetAt(clock.getTime() + DAY);
    if (before === after) return [shifted(clock, -before)];
    return [before, after]
      .filter((offset) => offsetAt(shifted(clock, -offset)) === offset)
      .map((offset) => shifted(clock, -offset));
  }

  const firstFrom = (clock: Date): Date =>
    instantsOf(clock)[0] ?? shifted(clock, -offsetAt(clock.getTime() - DAY));

  return { name, offsetAt, instantsOf, firstFrom };
}

export function isTimeZoneName(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(timeZoneNamed(value));
  } catch {
    return false;
  }
}
