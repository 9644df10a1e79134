// `--describe`: one row of figures for each field, in bounded memory.
import { AsyncSequence } from 'anyfield/sequence';
import { ascending } from '../../core/values/compare';
import { hashText } from '../../core/values/hash';
import { readISO } from '../../core/values/isoTime';
import { isMissingMarker } from '../../internal/parsing/missingMarkers';
import { toISOText } from '../../internal/time/formats/dateColumn';
import { cellText } from '../../modules/table/cellText';
import type { Types } from '../call/Call';
import type { Reporter } from '../call/Reporter';
import type { Row } from '../call/Row';
import { flatEntries, type Answer } from './Answer';

const HEADERS = ['field', 'type', 'missing', 'distinct', 'min', 'max', 'example'];

const MAX_DISTINCT = 10_000;
const MAX_FIELDS = 1_000;
/** A longer text is counted by its hash, and cut in the example. */
const LONGEST_KEPT = 60;

/** The least and the greatest value in one order. It is given up at the first value that has no place in that order. */
class Range {
  isValid = true;
  min: unknown;
  max: unknown;
  #minKey: unknown;
  #maxKey: unknown;

  constructor(private readonly keyOf: (value: unknown) => unknown) {}

  add(value: unknown): void {
    const key = this.isValid ? this.keyOf(value) : undefined;
    this.isValid = key !== undefined;
    if (!this.isValid) return;
    if (this.min === undefined || ascending(key, this.#minKey) < 0)
      [this.min, this.#minKey] = [value, key];
    if (this.max === undefined || ascending(key, this.#maxKey) > 0)
      [this.max, this.#maxKey] = [value, key];
  }
}

const ISO_START = /^\d{4}-\d\d-\d\d/;

const dateRange = (dayFirst: boolean): Range =>
  new Range((value) => {
    if (typeof value !== 'string' || !/\D/.test(value)) return undefined;
    const time =
      (ISO_START.test(value) && readISO(value)) || readISO(toISOText(value, dayFirst) ?? '');
    return Number.isFinite(time) ? time : undefined;
  });

function typeOf(value: unknown): string {
  if (typeof value === 'number') return Number.isInteger(value) ? 'int' : 'number';
  if (typeof value !== 'object') return typeof value === 'string' ? 'text' : typeof value;
  return Array.isArray(value) ? 'list' : value instanceof Date ? 'timestamp' : 'object';
}

const shortened = (value: unknown): unknown => {
  const text = typeof value === 'object' && !(value instanceof Date) ? cellText(value) : value;
  return typeof text === 'string' && text.length > LONGEST_KEPT
    ? `${text.slice(0, LONGEST_KEPT).replace(/\p{Cs}$/u, '')}…`
    : value;
};

class FieldSummary {
  #count = 0;
  #example: unknown;
  #hasMarker = false;
  #hasTime = false;
  readonly #types = new Set<string>();
  readonly #distinct = new Set<unknown>();
  readonly #plain = new Range((value) =>
    typeof value !== 'object' || value instanceof Date ? value : undefined,
  );
  readonly #numerals = new Range((value) =>
    typeof value === 'string' && Number.isFinite(+value) ? +value : undefined,
  );
  readonly #dates = [dateRange(true), dateRange(false)];

  add(value: unknown): void {
    if (value == null) return;
    if (
      this.#count++ === 0 ||
      this.#example === '' ||
      (Array.isArray(this.#example) && !this.#example.length)
    )
      this.#example = value;
    this.#types.add(typeOf(value));
    if (this.#distinct.size <= MAX_DISTINCT) {
      const key = typeof value === 'object' ? `\0${cellText(value)}` : value;
      this.#distinct.add(
        typeof key === 'string' && key.length > LONGEST_KEPT
          ? `\0${hashText(key)} ${hashText(key.slice(1))}`
          : key,
      );
    }
    this.#plain.add(value);
    if (typeof value === 'string' && isMissingMarker(value)) this.#hasMarker = true;
    else if (value !== '') for (const range of [this.#numerals, ...this.#dates]) range.add(value);
    this.#hasTime ||= typeof value === 'string' && value.includes(':');
  }

  toRow(field: string, rowCount: number, isDeclaredText: boolean): Row {
    const types = new Set(this.#types);
    if (types.has('number') || types.has('bigint')) types.delete('int');
    let type = [...types].join(' or ') || 'empty';
    let range: Range | undefined = this.#plain;

    const isUsable = ({ isValid, min }: Range): boolean =>
      isValid && min !== undefined && !isDeclaredText;
    const [dates, rival = dates] = this.#dates.filter(isUsable);
    if (dates) {
      if (!this.#hasMarker) type = this.#hasTime ? 'timestamp' : 'date';
      // If day and month could be either way round, the range may depend on that.
      range = dates.min === rival!.min && dates.max === rival!.max ? dates : undefined;
    } else if (this.#hasMarker && isUsable(this.#numerals)) range = this.#numerals;

    const { size } = this.#distinct;
    const { min, max } = range?.isValid ? range : ({} as Partial<Range>);
    return {
      field,
      type,
      missing: rowCount - this.#count,
      distinct: size > MAX_DISTINCT ? `${MAX_DISTINCT}+` : size,
      min: shortened(min),
      max: shortened(max),
      example: shortened(this.#example),
    };
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }
}

export async function described(answer: Answer, types: Types, reporter: Reporter): Promise<Answer> {
  const fields = new Map(
    (answer.headers ?? answer.order)?.map((header) => [header, new FieldSummary()]),
  );
  const limit = Math.max(MAX_FIELDS, fields.size);
  const rowCount = await answer.rows.reduce((count: number, row) => {
    for (const [path, value] of flatEntries(answer, row)) {
      if (!fields.has(path) && fields.size < limit) fields.set(path, new FieldSummary());
      const summary = fields.get(path);
      if (summary) summary.add(value);
      else
        reporter.warn(
          `--describe shows only the first ${limit} fields. If the keys of an object are data, read them with --entries.`,
        );
    }
    return count + 1;
  }, 0);
  // `user: null` in one row is a gap in `user.login`, and not a field of its own.
  const paths = [...fields.keys()];
  const shown = [...fields].filter(
    ([path, { isEmpty }]) => !isEmpty || !paths.some((other) => other.startsWith(`${path}.`)),
  );
  const rows = shown.map(([path, summary]) =>
    summary.toRow(path, rowCount, types[path] === 'text'),
  );
  return { rows: AsyncSequence(rows), headers: HEADERS };
}
