import type { OptionRule } from '../../core/values/errors';
import { cachedByDay, DAY_MILLISECONDS } from './days';
import { isTimeZoneName, type TimeZone, timeZoneNamed } from './TimeZone';

export interface IanaZone extends TimeZone {
  /**
   * The local time at an instant, as milliseconds that read the same in UTC. It is fast enough to
   * call for every row.
   */
  clockAt(time: number): number;
}

/** Engines also take offsets, and short names of their own: to them `BST` is Bangladesh. */
const NOT_IANA = /^(\W|SystemV|(?!UTC|UCT|GMT|[CEMW]ET|[EMH]ST|PRC|RO[CK])[a-z]{3}$)/i;
const UTC = /^(Etc\/)?(UTC|UCT|GMT([+-]?0)?|Greenwich|Universal|Zulu)$/i;

/** Making a zone takes longer than parsing a filter. There are only some six hundred names to keep. */
const zones = new Map<string, IanaZone>();

function createZone(name: string): IanaZone {
  const zone = timeZoneNamed(name);
  const offsetAt = (time: number): number => Math.round(zone.offsetAt(new Date(time)) * 60_000);
  // Asking the engine takes microseconds. No zone has changed its offset and changed it back within a day.
  const steadyOffsetOn = cachedByDay((day) => {
    const offset = offsetAt(day * DAY_MILLISECONDS);
    return offset === offsetAt((day + 1) * DAY_MILLISECONDS) ? offset : undefined;
  });
  return {
    ...zone,
    clockAt: (time) =>
      time + (steadyOffsetOn(Math.floor(time / DAY_MILLISECONDS)) ?? offsetAt(time)),
  };
}

export const IANA_NAME: OptionRule = [
  'an IANA name such as "Europe/Vienna"',
  (name) =>
    typeof name === 'string' &&
    (zones.has(name.toLowerCase()) ||
      UTC.test(name) ||
      (!NOT_IANA.test(name) && isTimeZoneName(name))),
];

/** As `IANA_NAME`, and also a fixed offset such as `+02:00` where the engine takes one. */
export const IANA_NAME_OR_OFFSET: OptionRule = [
  IANA_NAME[0],
  (name) => IANA_NAME[1](name) || (/^[+-]/.test(String(name)) && isTimeZoneName(name)),
];

/** The zone for a name that has passed `IANA_NAME`. It is `undefined` for UTC, which needs no conversion. */
export function ianaZone(name = 'UTC'): IanaZone | undefined {
  if (UTC.test(name)) return undefined;
  const key = name.toLowerCase();
  if (!zones.has(key)) zones.set(key, createZone(name));
  return zones.get(key);
}
