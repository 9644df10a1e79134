export { ParseError } from '../../internal/parsing/ParseError';
export { complete, type Completion } from './complete';
export type { FilterOptions } from './options';
export { parseColumns, parseFilter, parseSort } from './parse';
