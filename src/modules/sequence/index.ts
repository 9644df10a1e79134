export type { Aggregate } from '../../functions/aggregate/Aggregate';
export {
  count,
  countDistinct,
  list,
  max,
  mean,
  median,
  min,
  sum,
} from '../../functions/aggregate/functions';
export { rollup } from '../../functions/scalar/rollup';
export type { WindowFunction } from '../../functions/window/WindowFunction';
export { previous, rank, rowNumber, running } from '../../functions/window/windowFunctions';
export { AsyncSequence } from './AsyncSequence';
export { Sequence } from './Sequence';
