import { inferShape, type Shape } from 'anyfield/shape';
import type { Types } from '../call/Call';
import { wrongCall } from '../call/Failure';
import { isRecord, type Row } from '../call/Row';

export type Fields = Record<string, Shape>;

export const isFields = (shape: Shape | undefined): shape is Fields => isRecord(shape);

/** Makes types nullable and integers numbers, since later rows may have gaps and fractions that the sample lacks. */
function widened(shape: Shape): Shape {
  if (isFields(shape))
    return Object.fromEntries(Object.entries(shape).map(([key, part]) => [key, widened(part)]));
  if (typeof shape !== 'string') return [widened(shape[0] as Shape)];
  return shape === 'any'
    ? shape
    : (`${shape.replace('?', '').replace(/^int$/, 'number')}?` as Shape);
}

/** The shape to expect of all rows, given a sample. */
export const expectedShape = (sample: readonly Row[]): Shape => widened(inferShape(sample));

export const isIndex = (key: string): boolean => /^\d+$/.test(key);

export const shapeAt = (shape: Shape | undefined, path: readonly string[]): Shape | undefined =>
  path.reduce((part, key) => {
    if (Array.isArray(part) && isIndex(key)) return part[0];
    return isFields(part) && Object.hasOwn(part, key) ? part[key] : undefined;
  }, shape);

/** The shape with a field added or replaced. */
export function withField(shape: Shape, path: readonly string[], field: Shape): Shape {
  const [key, ...rest] = path;
  if (key === undefined) return field;
  if (Array.isArray(shape)) return [withField(shape[0], isIndex(key) ? rest : path, field)];
  if (!isFields(shape)) return shape;
  return { ...shape, [key]: withField(shapeAt(shape, [key]) ?? {}, rest, field) };
}

const TEXT_KINDS = ['text?', 'date?', 'timestamp?'];

/**
 * Applies a type from `--types`. The CSV reader has already converted its values. JSON has types of
 * its own, so there the flag can only say what a string stands for.
 */
export function withType(shape: Shape, name: string, type: Types[string], isJSON: boolean): Shape {
  const path = isJSON && !shapeAt(shape, [name]) ? name.split('.') : [name];
  const found = shapeAt(shape, path) ?? 'any';
  if (
    isJSON &&
    shape !== 'any' &&
    !(TEXT_KINDS.includes(`${type}?`) && [...TEXT_KINDS, 'any'].includes(found as string))
  )
    wrongCall(
      `--types cannot change ${name} in JSON, where it only says if text is text, date or timestamp. To convert text, write number(${name}).`,
    );
  return withField(shape, path, widened(type));
}

/** A key in a path may be one of the items of a list. */
export function hasField(value: unknown, path: readonly string[]): boolean {
  const [key, ...rest] = path;
  if (key === undefined) return true;
  if (Array.isArray(value)) return value.some((item) => hasField(item, isIndex(key) ? rest : path));
  return (
    isRecord(value) &&
    Object.hasOwn(value, key) &&
    value[key] !== undefined &&
    hasField(value[key], rest)
  );
}
