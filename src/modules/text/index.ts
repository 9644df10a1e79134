export { ParseError } from '../../internal/parsing/ParseError';
export { parse, parseOrder } from './parse';
export type { ParseOptions } from './Policy';
export { stringify } from './stringify';
