import fc from 'fast-check';

/** Each zone, with the moments at which its calendar is hardest. */
export const HARD_TIMES = {
  UTC: ['1970-01-01T00:00Z', '2021-01-01T00:00Z', '2024-12-30T00:00Z', '2024-02-29T12:00Z'],
  // A skipped hour, a repeated one, and a week across New Year.
  'America/New_York': ['2024-03-10T07:00Z', '2024-11-03T06:00Z', '2021-01-01T05:00Z'],
  // No midnight, and then the day's last hour twice.
  'America/Sao_Paulo': ['2018-11-04T03:00Z', '2018-02-18T02:00Z'],
  // Midnight twice, on the first of a month.
  'America/Havana': ['2020-11-01T05:00Z', '2020-03-08T05:00Z'],
  // The clocks move by half an hour.
  'Australia/Lord_Howe': ['2024-04-06T15:00Z', '2024-10-05T15:30Z'],
  'Asia/Kathmandu': ['2024-03-31T18:15Z', '1985-12-31T18:30Z'],
  // 30 December 2011 was left out.
  'Pacific/Apia': ['2011-12-30T10:00Z'],
  // The clocks went back at a minute past midnight, into the day before.
  'America/St_Johns': ['2010-11-07T02:31Z'],
};

export const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour'];

const MINUTE = 60_000;

/** Every quarter of an hour around a zone's hard moments, the millisecond before each, and some others. */
export function timesIn(timeZone) {
  const near = HARD_TIMES[timeZone].flatMap((text) =>
    Array.from({ length: 25 }, (_, i) => Date.parse(text) + (i - 12) * 15 * MINUTE),
  );
  const others = fc.sample(fc.integer({ min: 1e6, max: 33e6 }), { seed: 1, numRuns: 40 });
  return [
    ...near,
    ...near.map((time) => time - 1),
    ...others.map((minutes) => minutes * MINUTE),
  ].map((time) => new Date(time));
}
