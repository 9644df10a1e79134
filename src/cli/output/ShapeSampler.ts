import { inferShape, type Shape } from 'anyfield/shape';
import { isRecord, type Row } from '../call/Row';

/** What has been seen at one place of the rows. */
interface Place {
  readonly typeKeys: Set<string>;
  readonly below: Map<string, Place>;
}

const newPlace = (): Place => ({ typeKeys: new Set(), below: new Map() });

/** Two values with the same sign add the same to a shape, apart from what they hold. */
function signOf(value: unknown): string {
  if (Array.isArray(value)) return 'list';
  if (isRecord(value)) return JSON.stringify(Object.keys(value));
  if (typeof value === 'number')
    return Number.isSafeInteger(value) ? 'int' : String(inferShape([value]));
  if (typeof value === 'string')
    return /^\d{4}-/.test(value) ? String(inferShape([value])) : 'text';
  return value === null ? 'null' : typeof value;
}

/** Notes all the signs in a value, and says if any was new. */
function showsMore(value: unknown, { typeKeys, below }: Place): boolean {
  let isNew = typeKeys.size < typeKeys.add(signOf(value)).size;
  const parts = Array.isArray(value)
    ? value.map((item) => ['', item] as const)
    : isRecord(value)
      ? Object.entries(value)
      : [];
  for (const [key, part] of parts) {
    if (!below.has(key)) below.set(key, newPlace());
    isNew = showsMore(part, below.get(key)!) || isNew;
  }
  return isNew;
}

/** Finds the shape of any number of rows, by keeping only those that show something new. */
export class ShapeSampler {
  readonly #rows: Row[] = [];
  readonly #root = newPlace();

  add(row: Row): void {
    if (showsMore(row, this.#root)) this.#rows.push(row);
  }

  get shape(): Shape {
    return inferShape(this.#rows);
  }
}
