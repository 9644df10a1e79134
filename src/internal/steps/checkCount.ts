import { reject } from '../../core/values/errors';
import { describe } from '../../core/values/show';
import { wholeNumberFrom } from './optionRules';

export function checkCount(who: string, count: unknown, least: number): void {
  if (typeof count !== 'number') reject(who, 'a number', count);
  const [needed, accepts] = wholeNumberFrom(least);
  if (!accepts(count)) throw new RangeError(`${who} needs ${needed}, but got ${describe(count)}.`);
}
