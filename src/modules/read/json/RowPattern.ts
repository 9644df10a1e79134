// The fast path for a query that reads few of a row's fields. Rows mostly have the same keys in the same
// order. A pattern made from one row checks that another is valid JSON of that layout, and captures the
// fields that are used, several times faster than `JSON.parse` would build them all.
import { isArray, isPlainObject } from '../../../core/values/kinds';

type Paths = readonly (readonly string[])[];

const STRING = String.raw`"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"`;
const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?`;
const SCALAR = `(?:${STRING}|${NUMBER}|null|true|false)`;

/** The engine takes long to compile a larger pattern, and optimises it less. */
const MAX_SOURCE_LENGTH = 20_000;
const MAX_DEPTH = 8;

/** Stands for a capture in the text of the projected row. JSON text cannot hold it. */
const HOLE = '\0';

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

class PatternWriter {
  /** The projected row's JSON, with a hole for each capture. */
  template = '';

  /** `gap` is the pattern for the space between tokens. */
  constructor(private readonly gap: string) {}

  /** Matches any value with the layout of this one, and captures nothing. Each choice is decided by one character, so matching is linear. */
  skipping(value: unknown, depth: number): string {
    const { gap } = this;
    if (depth > MAX_DEPTH) return SCALAR;
    if (isPlainObject(value))
      return `(?:${this.#object(value, (_, part) => this.skipping(part, depth + 1))}|null)`;
    if (!isArray(value)) return SCALAR;
    return String.raw`(?:\[${gap}(?:${this.skipping(value[0], depth + 1)}${gap}(?:,${gap}(?![\]\s])|(?=\])))*\]|null)`;
  }

  capturing(value: unknown, paths: Paths, depth: number): string {
    if (!isPlainObject(value) || paths.some((path) => path.length === depth)) {
      this.template += HOLE;
      return `(${this.skipping(value, depth)})`;
    }
    let separator = '';
    this.template += '{';
    const source = this.#object(value, (key, part) => {
      const below = paths.filter((path) => path[depth] === key);
      if (!below.length) return this.skipping(part, depth + 1);
      this.template += `${separator}${JSON.stringify(key)}:`;
      separator = ',';
      return this.capturing(part, below, depth + 1);
    });
    this.template += '}';
    return source;
  }

  #object(value: object, patternOf: (key: string, part: unknown) => string): string {
    const { gap } = this;
    const entries = Object.entries(value).map(
      ([key, part]) =>
        `${literally(JSON.stringify(key))}${gap}:${gap}${patternOf(key, part)}${gap}`,
    );
    return String.raw`\{${gap}${entries.join(`,${gap}`)}\}`;
  }
}

/** A row is taken as the model only after this many, since the sample needs whole rows. */
const FIRST_MODEL = 1_000;
/** After this many more misses than matches, the pattern is dropped. */
const MAX_MISSES = 50;

export class RowPattern {
  /** Where the row that was matched last ends. */
  end = 0;
  #pattern: RegExp | undefined;
  #pieces: readonly string[] = [];
  #misses = 0;
  #wholeRows = 0;
  #nextModel = FIRST_MODEL;

  constructor(private readonly paths: Paths) {}

  /** Call this with each row that was parsed whole, and its text. */
  learn(row: unknown, text: string): void {
    if (++this.#wholeRows < this.#nextModel || this.#pattern || !isPlainObject(row)) return;
    // The tries get ever rarer, so rows of many layouts cost little.
    this.#nextModel = 2 * this.#wholeRows;
    const writer = new PatternWriter(/^\{"[^"]*":\S/.test(text) ? '' : String.raw`[ \t\n\r]*`);
    const source = writer.capturing(row, this.paths, 0);
    if (source.length > MAX_SOURCE_LENGTH) return;
    this.#pattern = new RegExp(source, 'y');
    this.#pieces = writer.template.split(HOLE);
    this.#misses = 0;
  }

  /** The JSON of the used fields of the row at `start`, if that row has the known layout. */
  project(text: string, start: number): string | undefined {
    const pattern = this.#pattern;
    if (!pattern) return undefined;
    pattern.lastIndex = start;
    const match = pattern.exec(text);
    if (!match) {
      if (++this.#misses > MAX_MISSES) this.#pattern = undefined;
      return undefined;
    }
    if (this.#misses > 0) this.#misses--;
    this.end = pattern.lastIndex;
    const pieces = this.#pieces;
    let json = pieces[0]!;
    for (let i = 1; i < pieces.length; i++) json += match[i]! + pieces[i]!;
    return json;
  }
}
