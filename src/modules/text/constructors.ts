// What may follow `new`.
import { isPair } from '../../core/builder/recordOperator';
import { reject } from '../../core/values/errors';
import { readISO } from '../../core/values/isoTime';
import { isArray } from '../../core/values/kinds';
import { ZONE_PROOF_TIME } from '../../internal/time/isoForms';

function toDate(time: unknown): Date {
  const isExact =
    typeof time === 'string' && ZONE_PROOF_TIME.test(time) && !Number.isNaN(readISO(time));
  const date = new Date(isExact || typeof time === 'number' ? time : NaN);
  if (Number.isNaN(date.getTime()) && !Number.isNaN(time)) {
    reject(
      'new Date()',
      'a real day such as "2024-03-01", a time with its offset such as "2024-03-01T12:00Z", or milliseconds',
      time,
    );
  }
  return date;
}

export const CONSTRUCTORS: ReadonlyMap<string, (argument: unknown) => object> = new Map<
  string,
  (argument: unknown) => object
>([
  ['Date', toDate],
  ['Set', (items = []) => new Set(isArray(items) ? items : reject('new Set()', 'an array', items))],
  [
    'Map',
    (entries = []) =>
      isArray(entries) && entries.every(isPair)
        ? new Map(entries)
        : reject('new Map()', 'an array of [key, value] pairs', entries),
  ],
]);
