import { writeKey } from '../../core/values/keys';
import type { DataType } from './DataType';
import type { Shape } from './Shape';

/** A type as the plain JSON that declares it. */
export function shapeOf(type: DataType): Shape {
  if (type.type === 'any') return 'any';
  if (type.type === 'list') return [shapeOf(type.item)];
  if (type.type === 'object') {
    const shape = {};
    for (const [key, part] of type.keys) writeKey(shape, key, shapeOf(part));
    return shape;
  }
  const mark = type.nullable ? '?' : '';
  return (type.labels ? [`enum${mark}`, ...type.labels] : `${type.kind}${mark}`) as Shape;
}
