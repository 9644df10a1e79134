export type { RowOf, Shape } from '../../internal/shapes/Shape';
export { ShapeError, check } from './check';
export { inferShape } from './inferShape';
export { shapeFrom } from './shapeFrom';
export type { ShapeOf } from './ShapeOf';
