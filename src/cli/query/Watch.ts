import { ParseError } from 'anyfield/filter';
import type { Shape } from 'anyfield/shape';
import { writeName } from '../../modules/filter/lexer/quoted';
import { BAD_DATA, Failure, WRONG_CALL } from '../call/Failure';
import type { Reporter } from '../call/Reporter';
import type { Row } from '../call/Row';
import { shellWord } from '../call/terminalText';
import { DAYS, type Drift, driftFinder } from './findDrift';
import { quotedFields } from './quotedFields';
import { hasField, isFields, shapeAt, withField } from './shapes';
import { type Parse, type TextReader } from './TextReader';

type Path = readonly string[];

/** A field that an expression uses, but that no row has had so far. */
interface Unseen {
  readonly path: Path;
  /** The message to show if no later row has it either. */
  complaint(): string;
}

const shown = (value: unknown): string =>
  typeof value === 'string'
    ? JSON.stringify(value.slice(0, 40))
    : typeof value !== 'object'
      ? String(value)
      : Array.isArray(value)
        ? 'a list'
        : 'an object';

/**
 * Checks expressions against the first rows, and then watches the other rows for anything that
 * invalidates that check.
 */
export class Watch {
  #unseen: Unseen[] = [];
  readonly #read: Path[] = [];
  #findDrift: ((row: Row) => Drift | undefined) | undefined;
  readonly #drifted = new Set<string>();
  #count = 0;

  constructor(
    readonly shape: Shape,
    private readonly sample: readonly Row[],
    private readonly texts: TextReader,
    private readonly reporter: Reporter,
  ) {}

  /** `shape` may also include `headers`, which are not in the rows. */
  parse<Result>(
    flag: string,
    text: string,
    parse: Parse<Result>,
    shape = this.shape,
    headers: readonly string[] = [],
  ): Result {
    const unknown = new Map<string, Path>();
    const result = this.texts.read(flag, text, parse, { shape, sample: this.sample }, (path) =>
      unknown.set(JSON.stringify(path), path),
    );
    for (const name of quotedFields(text, shape, this.sample))
      this.reporter.warn(
        `${flag}: ${JSON.stringify(name)} is in quotes, so it is text, and the same on every row. For the field, write ${writeName(name)}.`,
        WRONG_CALL,
      );
    for (const path of unknown.values()) {
      // With only this field left unknown, the parser's own message names the nearest one.
      const complaint = (): string => {
        const others = [...unknown.values()].filter((other) => other !== path);
        const known = others.reduce((all: Shape, other) => withField(all, other, 'any'), shape);
        const error = this.texts.attempt(text, parse, known);
        return `${flag}: ${error instanceof ParseError ? this.texts.explain(error, parse, { shape: known, sample: this.sample }) : `No row has the field ${path.join('.')}.`}`;
      };
      if (!headers.includes(path[0]!) || shapeAt(this.shape, [path[0]!]))
        this.#unseen.push({ path, complaint });
      else this.reporter.warn(complaint(), WRONG_CALL);
    }
    return result;
  }

  /** Records that the result depends on the types at these paths. */
  relyOn(paths: readonly Path[]): void {
    this.#read.push(...paths);
  }

  /** Inspects a row. It always returns true, so that it can be used as a filter. */
  readonly look = (row: Row): boolean => {
    this.#count++;
    if (this.#unseen.length) this.#strikeOff(row);
    const drift =
      this.#read.length && (this.#findDrift ??= driftFinder(this.shape, this.#read))(row);
    if (drift) this.#reportDrift(drift);
    return true;
  };

  /** Call this if the sample holds all the rows, so that a misspelled field is reported before anything is printed. */
  checkAllRows(rows: readonly Row[]): void {
    for (const row of rows) this.#strikeOff(row);
    if (rows.length || isFields(this.shape)) this.#reportUnseen();
  }

  finish(): void {
    if (this.#count) this.#reportUnseen();
  }

  #strikeOff(row: Row): void {
    this.#unseen = this.#unseen.filter(({ path }) => !hasField(row, path));
  }

  #reportUnseen(): void {
    for (const { complaint } of this.#unseen.splice(0)) this.reporter.warn(complaint(), WRONG_CALL);
  }

  #reportDrift({ path, expected, found }: Drift): void {
    const name = path.join('.') || 'The input';
    const problem = `${name} holds ${expected} in the first rows, but row ${this.#count} has ${shown(found)}.`;
    // Days are compared as text, which would put a time of day on the wrong side of its own day.
    if (expected === DAYS && /^\d{4}-\d\d-\d\d[T ]\d/.test(String(found)))
      throw new Failure(
        `${problem} To read them all as times, add --types ${shellWord(`${name}=timestamp`)}`,
        BAD_DATA,
      );
    if (this.#drifted.has(name)) return;
    this.#drifted.add(name);
    this.reporter.warn(
      `${problem} A value of another type never equals those, and sorts separately. Fix the value, or leave such rows out.`,
    );
  }
}
