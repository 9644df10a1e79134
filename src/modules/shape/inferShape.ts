import { checkOneArgument } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { readISO } from '../../core/values/isoTime';
import { isArray, isIterable, isRecord } from '../../core/values/kinds';
import { isBlank } from '../../core/values/speciesOf';
import { MAX_SHAPE_DEPTH, shapeOf } from '../../internal/shapes/convert';
import { ANY, type DataType, listOf, type ScalarType } from '../../internal/shapes/DataType';
import { kindOfValue, TEXT_FORMATS } from '../../internal/shapes/families';
import type { Shape } from '../../internal/shapes/Shape';
import { fieldsOf } from '../../internal/steps/fieldsOf';

/** `2024-03` and `20240301` are ISO 8601 too, but are more often a label or an id. */
const DAY_AND_CLOCK = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;

function kindOfText(text: string): ScalarType {
  if (TEXT_FORMATS.date(text)) return 'date';
  return DAY_AND_CLOCK.test(text) && Number.isFinite(readISO(text)) ? 'timestamp' : 'text';
}

/** Each kind, and the narrower ones whose values it also holds. */
const WIDENINGS: readonly (readonly [ScalarType, ...ScalarType[]])[] = [
  ['number', 'int'],
  ['bigint', 'int'],
  ['timestamp', 'date'],
];

/** The types that have been seen at one path of the rows. */
class Findings {
  #presentCount = 0;
  readonly #sorts = new Set<ScalarType | 'list' | 'object' | 'other'>();
  #isAllText = true;
  #items: Findings | undefined;
  #itemCount = 0;
  readonly #keys = new Map<string, Findings>();

  /** `holders` are the lists and objects around the value, for detecting cycles. */
  add(value: unknown, holders: unknown[]): void {
    if (isBlank(value)) return;
    this.#presentCount++;
    this.#isAllText &&= typeof value === 'string';
    const kind = typeof value === 'string' ? kindOfText(value) : kindOfValue(value);
    if (kind) this.#sorts.add(kind);
    else if (holders.length >= MAX_SHAPE_DEPTH || holders.includes(value)) this.#sorts.add('other');
    else this.#addParts(value, [...holders, value]);
  }

  #addParts(value: unknown, holders: unknown[]): void {
    this.#sorts.add(isArray(value) ? 'list' : isRecord(value) ? 'object' : 'other');
    if (isArray(value)) {
      this.#itemCount += value.length;
      for (const item of value) (this.#items ??= new Findings()).add(item, holders);
    } else if (isRecord(value)) {
      for (const [key, part] of Object.entries(fieldsOf(value))) {
        if (!this.#keys.has(key)) this.#keys.set(key, new Findings());
        this.#keys.get(key)!.add(part, holders);
      }
    }
  }

  #sort(): ScalarType | 'list' | 'object' | 'other' {
    const sorts = [...this.#sorts];
    if (sorts.length === 1) return sorts[0]!;
    const widening = WIDENINGS.find(
      (kinds) => sorts.length === 2 && kinds.every((kind) => this.#sorts.has(kind)),
    );
    return widening?.[0] ?? (sorts.length && this.#isAllText ? 'text' : 'other');
  }

  /** `places` is how many times a value could have been here. */
  toType(places: number): DataType {
    const sort = this.#sort();
    if (sort === 'other') return ANY;
    if (sort === 'list') return listOf(this.#items?.toType(this.#itemCount) ?? ANY);
    if (sort !== 'object')
      return { type: 'leaf', kind: sort, nullable: this.#presentCount < places };
    const keys = [...this.#keys].map(
      ([key, found]) => [key, found.toType(this.#presentCount)] as const,
    );
    return { type: 'object', keys: new Map(keys) };
  }
}

/**
 * The narrowest shape that all the rows fit. It never guesses an enum.
 *
 * @example
 * inferShape([{ n: 1, on: '2024-03-01' }, { n: 2.5 }]); // => { n: 'number', on: 'date?' }
 */
export function inferShape(rows: Iterable<unknown>, ...extra: []): Shape {
  checkOneArgument('inferShape()', rows, extra);
  if (!isIterable(rows) || typeof rows === 'string')
    reject('inferShape()', 'rows in an array or another iterable (put one row in [ ])', rows);
  const findings = new Findings();
  let count = 0;
  for (const row of rows) {
    findings.add(row, []);
    count++;
  }
  return shapeOf(findings.toType(count));
}
