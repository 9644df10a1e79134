export type { Aggregate } from '../aggregates/Aggregate';
export { count, countDistinct, list, max, mean, median, min, sum } from '../aggregates/functions';
export { rollup } from '../aggregates/rollup';
export type { WindowFunction } from '../aggregates/WindowFunction';
export { previous, rank, rowNumber, running } from '../aggregates/windowFunctions';
export { AsyncSequence } from './AsyncSequence';
export { Sequence } from './Sequence';
