import { clip, show } from '../../../core/values/show';
import { fail, type Failure } from './outcome';

const SHOWN_LENGTH = 60;

/** A failed conversion: the value, and then what is wrong with it. */
export const refuse = (value: unknown, problem: string): Failure =>
  fail(
    `${clip(show(typeof value === 'string' ? value.slice(0, SHOWN_LENGTH) : value, 0), SHOWN_LENGTH)} ${problem}`,
  );
