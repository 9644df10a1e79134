import { readISO } from '../../core/values/isoTime';
import { ISO_DAY } from './isoForms';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

export const FIRST_TIME = -62_135_596_800_000;
export const LAST_TIME = 253_402_300_799_999;

/** In the years 1 to 9999, which both databases spell alike. */
export const isOrdinaryTime = (time: number): boolean => time >= FIRST_TIME && time <= LAST_TIME;

/** For the kinds that are text in memory, and have a type of their own in a database. */
export const SPELLINGS = {
  uuid: (text: string): boolean => UUID.test(text),
  date: (text: string): boolean => ISO_DAY.test(text) && isOrdinaryTime(Number(readISO(text))),
};

export const DAY_MILLISECONDS = 86_400_000;

export const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);
