import { pathsOf } from 'anyfield';
import { ParseError } from 'anyfield/filter';
import type { Shape } from 'anyfield/shape';
import { isMissingMarker } from '../../internal/parsing/missingMarkers';
import { BAD_DATA, Failure, WRONG_CALL } from '../call/Failure';
import { flagFor } from '../call/flags';
import { shownValue, valuesAt, type Field, type Row } from '../call/Row';
import { shellWord } from '../call/terminalText';
import { DAYS, driftFinder, type Drift } from './findDrift';
import { likelyMistakes, mixedNumbers } from './likelyMistakes';
import { nameOf, type SampledFields } from './SampledFields';
import { hasField, isFields, shapeAt, withField } from './shapes';
import { expressionsOf, type Parse, type Parsed, type Scope, type TextReader } from './TextReader';

type Path = readonly string[];

/** A field that an expression uses, but that no row has had so far. */
interface Unseen {
  readonly path: Path;
  /** The message to show if no later row has it either. */
  complaint(): string;
}

/** An expression that runs on this stage's rows. */
export interface Use {
  /** The flag and the text, for a message. */
  readonly source: string;
  readonly expression: Field;
  /** Evaluates it as its step does. */
  run(rows: readonly Row[]): unknown;
}

export interface StageOptions {
  /** For the rows after `--select`: the stage whose fields they carry along, if any. */
  readonly input?: Stage | undefined;
  /** True if the rows have no fields but those of the shape, so that any other name is an error at once. */
  readonly isClosed?: boolean;
  /** True if a field's values cannot change from numbers or booleans to text, or back. */
  readonly isTyped?: boolean;
}

/**
 * The rows at one point between two steps. It checks expressions against the first rows, and then
 * watches the other rows for anything that invalidates that check.
 */
export class Stage implements Scope {
  #unseen: Unseen[] = [];
  readonly #read: Path[] = [];
  readonly #uses: Use[] = [];
  #findDrift: ((row: Row) => Drift | undefined) | undefined;
  readonly #drifted = new Set<string>();
  #count = 0;
  #lastRow: Row;

  constructor(
    readonly shape: Shape,
    readonly fields: SampledFields,
    readonly texts: TextReader,
    private readonly options: StageOptions = {},
  ) {}

  get sample(): readonly Row[] {
    return this.fields.sample;
  }

  get isClosed(): boolean {
    return this.options.isClosed ?? false;
  }

  /** With `only`, the text may use just those fields. */
  parse<Result extends Parsed>(
    flag: string,
    text: string,
    parse: Parse<Result>,
    only?: readonly string[],
  ): Result {
    const { fields } = this;
    const shape = only
      ? Object.fromEntries(only.map((key) => [key, shapeAt(this.shape, [key]) ?? 'any']))
      : this.shape;
    const scope = { shape, fields };
    const unknown = new Map<string, Path>();
    const result = this.texts.read(flag, text, parse, scope, (path) =>
      unknown.set(JSON.stringify(path), path),
    );
    const hasUnknownName = [...unknown.values()].some((path) => path.length === 1);
    if (hasUnknownName && (only || this.isClosed)) this.texts.read(flag, text, parse, scope);
    for (const mistake of likelyMistakes(text, expressionsOf(result), scope))
      fields.setting.reporter.warn(`${flag}: ${mistake}`, WRONG_CALL);

    for (const path of unknown.values()) {
      // With only this field left unknown, the parser's own message names the nearest one.
      const complaint = (): string => {
        const others = [...unknown.values()].filter((other) => other !== path);
        const known = {
          shape: others.reduce((all: Shape, other) => withField(all, other, 'any'), shape),
          fields,
        };
        const error = this.texts.attempt(text, parse, known);
        return `${flag}: ${error instanceof ParseError ? this.texts.explain(error, parse, known) : `No row has the field ${path.join('.')}.`}`;
      };
      this.#watcherOf(path).#unseen.push({ path, complaint });
    }
    return result;
  }

  /** Records an expression that may be the cause if a step fails. */
  explainWith(use: Use): void {
    this.#uses.push(use);
  }

  /** Records too that the answer depends on the types of the fields which it reads. */
  relyOn(use: Use): void {
    this.explainWith(use);
    this.#read.push(...pathsOf(use.expression));
    for (const warning of mixedNumbers(use.expression, this.sample))
      this.fields.setting.reporter.warn(warning);
  }

  /** Inspects a row. It always returns true, so that it can be used as a filter. */
  readonly look = (row: Row): boolean => {
    this.#count++;
    this.#lastRow = row;
    if (this.#unseen.length) this.#strikeOff(row);
    const drift = (this.#findDrift ??= this.#createDriftFinder())(row);
    if (drift) this.#reportDrift(drift);
    return true;
  };

  /** Call this if the sample holds all the rows, so that a misspelled field is reported before anything is printed. */
  checkAllRows(): void {
    for (const row of this.sample) this.#strikeOff(row);
    if (this.sample.length || isFields(this.shape)) this.#reportUnseen();
  }

  finish(): void {
    if (this.#count) this.#reportUnseen();
  }

  /**
   * Call this after a step has thrown. The library's message would show the expression as code, so this
   * finds the text that failed, and describes it in the user's terms.
   */
  explainFailure(): Failure | undefined {
    const fails = (use: Use, rows: readonly Row[]): boolean => {
      try {
        use.run(rows);
        return false;
      } catch {
        return true;
      }
    };
    if (!this.#count) return undefined;
    const row = this.#lastRow;
    // An aggregate may fail only on two values together.
    const use =
      this.#uses.find((each) => fails(each, [row])) ??
      this.#uses.find(
        (each) =>
          !fails(each, this.sample.slice(0, this.#count - 1)) && fails(each, [...this.sample, row]),
      );
    if (!use) return undefined;
    const values = pathsOf(use.expression).map(
      (path) => `${nameOf(path) || 'the row'} is ${shownValue(valuesAt([row], path)[0])}`,
    );
    return new Failure(
      `${use.source} does not work on row ${this.#count}, where ${values.slice(0, 5).join(' and ')}. Leave such rows out with --where, or convert the value first, with number(), text() or date(x, "FORMAT").`,
      BAD_DATA,
    );
  }

  /** A field that was carried along is looked for in the input, since `--where` may leave out the rows that have it. */
  #watcherOf(path: Path): Stage {
    const { input } = this.options;
    const isOwn = shapeAt(this.shape, path.slice(0, 1)) && !shapeAt(input?.shape, path.slice(0, 1));
    return input && !isOwn ? input.#watcherOf(path) : this;
  }

  #createDriftFinder(): (row: Row) => Drift | undefined {
    // The reader of one CSV file has checked its types already, though it does not tell days from text.
    const paths = this.options.isTyped
      ? this.#read.filter((path) => !path.length || shapeAt(this.shape, path) === 'date?')
      : this.#read;
    return paths.length ? driftFinder(this.shape, paths) : () => undefined;
  }

  #strikeOff(row: Row): void {
    this.#unseen = this.#unseen.filter(({ path }) => !hasField(row, path));
  }

  #reportUnseen(): void {
    for (const { complaint } of this.#unseen.splice(0))
      this.fields.setting.reporter.warn(complaint(), WRONG_CALL);
  }

  #reportDrift({ path, expected, found }: Drift): void {
    const name = path.join('.') || 'The input';
    const problem = `${name} holds ${expected} in the first rows, but row ${this.#count} has ${shownValue(found)}.`;
    // Days are compared as text, which would put a time of day on the wrong side of its own day.
    if (expected === DAYS && /^\d{4}-\d\d-\d\d[T ]\d/.test(String(found)))
      throw new Failure(
        `${problem} To read them all as times, add --types ${shellWord(`${name}=timestamp`)}`,
        BAD_DATA,
      );
    if (this.#drifted.has(name)) return;
    this.#drifted.add(name);
    const isMarker =
      this.fields.setting.isCSV && typeof found === 'string' && isMissingMarker(found);
    this.fields.setting.reporter.warn(
      isMarker
        ? `${problem} If that marks a missing value, add ${flagFor({ hint: '', name: 'missing', value: [found] })}`
        : `${problem} A value of another type never equals those, and sorts separately. Fix the value, or leave such rows out.`,
    );
  }
}
