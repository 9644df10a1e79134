export type { RowOf, Shape } from '../../internal/shapes/Shape';
export { check, ShapeError } from './check';
export { inferShape } from './inferShape';
