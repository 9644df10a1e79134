import { reject } from '../../core/values/errors';
import { writeKey } from '../../core/values/keys';
import { isArray, isPlainObject } from '../../core/values/kinds';
import { clip, showKey } from '../../core/values/show';
import { ANY, type DataType, type LeafType, listOf, SCALAR_TYPES } from './DataType';
import type { Shape } from './Shape';

/** The limit stops a cyclic shape. */
export const MAX_SHAPE_DEPTH = 100;

const EXPECTED = `one of ${SCALAR_TYPES.join(', ')}, with ? if it is nullable, or for JSON an object or an array of one item, or any, or ['enum', …values]`;

export function dataTypesOf(
  who: string,
  shapes: Readonly<Record<string, unknown>>,
  depth = 0,
): Map<string, DataType> {
  const entries = Object.entries(shapes).map(([name, shape]): [string, DataType] => {
    return [name, dataTypeOf(`${who}: ${showKey(name)}`, shape, depth + 1)];
  });
  return new Map(entries);
}

function enumOf(who: string, [name, ...labels]: readonly unknown[]): LeafType {
  if (!labels.length || !labels.every((label) => typeof label === 'string'))
    reject(who, "one or more strings after 'enum', as in ['enum', 'open', 'closed']", labels);
  return { type: 'leaf', kind: 'text', nullable: name === 'enum?', labels: [...new Set(labels)] };
}

/** Parses a shape as a user wrote it, or throws an error that says what is wrong with it. */
export function dataTypeOf(who: string, shape: unknown, depth = 0): DataType {
  if (depth > MAX_SHAPE_DEPTH) {
    throw new TypeError(
      `${clip(who, 80)} nests more than ${MAX_SHAPE_DEPTH} deep. Where a shape would hold itself, write 'any'.`,
    );
  }
  if (shape === 'any') return ANY;
  if (isPlainObject(shape)) return { type: 'object', keys: dataTypesOf(who, shape, depth) };
  if (isArray(shape) && (shape[0] === 'enum' || shape[0] === 'enum?')) return enumOf(who, shape);
  if (isArray(shape) && shape.length === 1) return listOf(dataTypeOf(who, shape[0], depth + 1));
  const kind = SCALAR_TYPES.find((name) => shape === name || shape === `${name}?`);
  return kind ? { type: 'leaf', kind, nullable: shape !== kind } : reject(who, EXPECTED, shape);
}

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
