import { contains, lookUp } from '../values/collections';
import { eager } from './Operator';

export const access = {
  in: eager(1, (item: unknown, collection: unknown) => contains(collection, item)),
  contains: eager(1, contains),
  get: eager([1, 2], lookUp),
  apply: eager(
    [1, Infinity],
    (value: unknown, fn: (...values: unknown[]) => unknown, ...args: unknown[]) =>
      fn(value, ...args),
    ([value, fn, ...args]) => `${fn}(${[value, ...args]})`,
  ),
  as: eager(1, (value: unknown) => value),
};
