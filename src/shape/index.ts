export { check, ShapeError } from './check';
export { inferShape } from './inferShape';
export type { RowOf, Shape } from '../typing/Shape';
