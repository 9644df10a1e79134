import { checkRows, type Rows } from '../../../core/values/arguments';
import { BOOLEAN, checkOptions } from '../../../core/values/errors';
import { readKey } from '../../../core/values/keys';
import { type Dictionary, isArray, isIterable } from '../../../core/values/kinds';
import { clip, show, showKey } from '../../../core/values/show';
import { KeyIndex } from '../../../internal/keys/KeyIndex';
import { PLAIN_FUNCTION } from '../../../internal/steps/optionRules';
import { closingWithGenerator } from '../../../internal/streams/closing';
import type { ModelLayout } from '../descriptors/Field';
import { Failure, Pending, refuseToWait, reported } from '../outcome/outcome';
import { errorWithoutStack, type Issue, ValidationError } from '../outcome/ValidationError';
import { readerOf } from '../read/read';
import type { ScanOptions } from '../types/Model';
import { HeadedRows, SKIP } from './HeadedRows';

/** The state of one pass over some rows. */
class RowScanner {
  #rowNumber = 0;
  readonly #headed: HeadedRows | undefined;
  readonly #unique: { key: string; values: KeyIndex; rowNumbers: number[] }[];
  /** The first rows, while they wait for a later one to complete the header. */
  #waiting: unknown[] | undefined;

  constructor(
    readonly layout: ModelLayout,
    readonly options: ScanOptions<unknown>,
  ) {
    this.#headed = options.header ? new HeadedRows(layout) : undefined;
    this.#waiting = options.header ? [] : undefined;
    this.#unique = layout.fields
      .filter(([, field]) => field.unique)
      .map(([key]) => ({ key, values: new KeyIndex(), rowNumbers: [] }));
  }

  get isHoldingBack(): boolean {
    return this.#waiting !== undefined;
  }

  /** Takes one of the first rows, and gives those that can be read now. */
  admit(row: unknown): unknown[] {
    this.#waiting!.push(row);
    return this.#headed!.needsMoreRows(row) ? [] : this.release();
  }

  release(): unknown[] {
    const rows = this.#waiting ?? [];
    this.#waiting = undefined;
    return rows;
  }

  /** The next row's outcome, or `SKIP`. */
  read(row: unknown): unknown {
    this.#rowNumber++;
    return this.#headed ? this.#headed.read(row, this.#rowNumber) : readerOf(this.layout)(row);
  }

  /** The issues that keep a row from becoming a record. If there are none, its unique values are registered. */
  issuesOf(outcome: unknown): readonly Issue[] | undefined {
    if (outcome instanceof Failure) return reported(outcome);
    const record = outcome as Dictionary;
    let issues: Issue[] | undefined;
    for (const { key, values, rowNumbers } of this.#unique) {
      const id = values.idOf(record[key]);
      if (id === undefined) continue;
      const message = `must be unique, but row ${rowNumbers[id]} has ${clip(show(record[key]))} too`;
      (issues ??= []).push({ path: [key], message });
    }
    if (issues) return issues;
    for (const { key, values, rowNumbers } of this.#unique) {
      if (record[key] != null) rowNumbers[values.idOf(record[key], true)!] = this.#rowNumber;
    }
    return undefined;
  }

  /** Throws, or gives what `onError` returns, which may be a promise. */
  reject(issues: readonly Issue[], row: unknown): unknown {
    const { onError } = this.options;
    const place = `Row ${this.#rowNumber}${this.#identify(row)}`;
    if (!onError) throw new ValidationError(issues, place);
    return onError(errorWithoutStack(issues, place), row, this.#rowNumber);
  }

  finish(): void {
    this.#headed?.finish();
  }

  /** The raw values of the row's `key` fields, by which a person can find it. */
  #identify(row: unknown): string {
    const keys = this.layout.fields.flatMap(([key, { source, key: isKey }]) => {
      if (!isKey || source.kind !== 'column') return [];
      const name = source.column ?? key;
      const isNameless = isArray(row) && typeof name === 'string';
      const value = this.#headed
        ? this.#headed.cellOf(row, name, this.#rowNumber)
        : isNameless
          ? undefined
          : readKey(row, name);
      return value == null ? [] : [`${showKey(key)} ${clip(show(value))}`];
    });
    return keys.length ? ` (${keys.join(', ')})` : '';
  }
}

/** `isSource` is true if these are all the rows, and false if they are some that were held back. */
function* scanSync(
  scanner: RowScanner,
  rows: Iterable<unknown>,
  isSource = true,
): Generator<unknown> {
  for (const row of rows) {
    if (isSource && scanner.isHoldingBack) {
      yield* scanSync(scanner, scanner.admit(row), false);
      continue;
    }
    const outcome = scanner.read(row);
    if (outcome === SKIP) continue;
    if (outcome instanceof Pending) refuseToWait('"for await"', outcome);
    const issues = scanner.issuesOf(outcome);
    if (issues) scanner.reject(issues, row);
    else yield outcome;
  }
  if (!isSource) return;
  yield* scanSync(scanner, scanner.release(), false);
  scanner.finish();
}

async function* scanAsync(
  scanner: RowScanner,
  rows: Rows<unknown>,
  isSource = true,
): AsyncGenerator<unknown> {
  for await (const row of rows) {
    if (isSource && scanner.isHoldingBack) {
      yield* scanAsync(scanner, scanner.admit(row), false);
      continue;
    }
    let outcome = scanner.read(row);
    if (outcome === SKIP) continue;
    if (outcome instanceof Pending) outcome = await outcome.promise;
    const issues = scanner.issuesOf(outcome);
    if (issues) await scanner.reject(issues, row);
    else yield outcome;
  }
  if (!isSource) return;
  yield* scanAsync(scanner, scanner.release(), false);
  scanner.finish();
}

export function scan(
  layout: ModelLayout,
  rows: Rows<unknown>,
  options: ScanOptions<unknown> = {},
): Rows<unknown> {
  checkRows('scan()', rows);
  checkOptions('scan()', options, { header: BOOLEAN, onError: PLAIN_FUNCTION });
  const scanner = new RowScanner(layout, options);
  if (!isIterable(rows)) return closingWithGenerator(rows, (source) => scanAsync(scanner, source));

  if (layout.callsApi) {
    return Object.assign(scanAsync(scanner, rows), {
      [Symbol.iterator]: () => refuseToWait('"for await"'),
    });
  }
  // Whether a user's function is async is only known as it runs, so `for await` has to work here
  // too.
  let iterator: Iterator<unknown> | undefined;
  const rest = { [Symbol.iterator]: () => (iterator ??= rows[Symbol.iterator]()) };
  return Object.assign(scanSync(scanner, rest), {
    [Symbol.asyncIterator]: () => scanAsync(scanner, rest),
  });
}
