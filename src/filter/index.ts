export { complete, type Completion } from './complete';
export type { FilterOptions } from './options';
export { parseColumns, parseFilter, parseSort } from './parse';
export { ParseError } from '../loading/ParseError';
