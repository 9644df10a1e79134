import { omit } from 'anyfield/fields';
import { wrongCall } from '../call/Failure';
import { isRecord, type Row } from '../call/Row';
import { itemsOf } from '../call/tokens';
import type { Pipeline } from './Pipeline';
import { fieldPathOf, parseList } from './Selection';

/** A function that copies a value without the part at a path. */
function without([key, ...rest]: readonly string[]): (value: Row) => Row {
  const dropFrom = rest.length ? without(rest) : undefined;
  const omitKey = omit([key!]);
  return (value) => {
    if (!isRecord(value) || !Object.hasOwn(value, key!)) return value;
    return dropFrom ? { ...value, [key!]: dropFrom(value[key!]) } : omitKey(value);
  };
}

export function drop(pipeline: Pipeline, text: string): void {
  const { stage } = pipeline;
  for (const { source, header } of itemsOf(text)) {
    const [column] = pipeline.headers?.includes(header)
      ? []
      : stage.parse('--drop', source, parseList, pipeline.headers).columns;
    const path = column ? fieldPathOf(column[1], stage.shape) : [header];
    if (!path?.length || source.endsWith('*'))
      wrongCall(`--drop takes fields, such as id or user.email, but got "${source}".`);

    const isOther = (key: string): boolean => path.length > 1 || key !== path[0];
    if (!pipeline.headers || path.length > 1) pipeline.rows = pipeline.rows.map(without(path));
    pipeline.headers &&= pipeline.headers.filter(isOther);
    pipeline.order &&= pipeline.order.filter(isOther);
  }
  if (pipeline.headers?.length === 0) wrongCall('--drop leaves no column. Keep at least one.');
}
