import { inferShape, type Shape } from 'anyfield/shape';
import { isRecord, type Row } from '../call/Row';

/** The types that have been seen at one path of the rows. */
interface Place {
  readonly typeKeys: Set<string>;
  readonly below: Map<string, Place>;
}

const newPlace = (): Place => ({ typeKeys: new Set(), below: new Map() });

/** A key for the type of a value. Values with the same key add the same to a shape, apart from their contents. */
function signOf(value: unknown): string {
  if (Array.isArray(value)) return 'list';
  if (isRecord(value)) return JSON.stringify(Object.keys(value));
  if (typeof value === 'number')
    return Number.isSafeInteger(value) ? 'int' : String(inferShape([value]));
  if (typeof value === 'string')
    return /^\d{4}-/.test(value) ? String(inferShape([value])) : 'text';
  return value === null ? 'null' : typeof value;
}

/** Records the types in a value, and returns true if any of them was new. */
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

/** Infers the shape of any number of rows in bounded memory, by keeping only the rows that show a new type. */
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
