export { parse, parseOrder } from './parse';
export { ParseError } from '../loading/ParseError';
export type { ParseOptions } from './Policy';
export { stringify } from './stringify';
