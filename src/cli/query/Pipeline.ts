import { pathsOf, sortBy } from 'anyfield';
import { parseFilter } from 'anyfield/filter';
import { Sequence, type AsyncSequence } from 'anyfield/sequence';
import type { Shape } from 'anyfield/shape';
import type { Failure } from '../call/Failure';
import type { Columns, Field, Row } from '../call/Row';
import { SampledFields, type FieldSetting } from './SampledFields';
import { fieldPathOf, isRowColumn } from './Selection';
import { Stage, type StageOptions } from './Stage';
import { inputOf, TextReader } from './TextReader';

/** The methods that a sync and an async sequence have in common, as far as the steps use them. */
export type Rows = Pick<Sequence<Row>, 'map' | 'summarize' | 'annotate' | 'unnest' | 'leftJoin'>;
export type Step = (rows: Rows) => unknown;

/** The rows after the steps so far, and the stage that the next expression is checked against. */
export class Pipeline {
  stage!: Stage;
  /** The keys to print, or `undefined` to print whole rows. The rows may have more, which later steps need. */
  headers: readonly string[] | undefined;
  /** For whole rows: the order of those keys whose order is known. */
  order: readonly string[] | undefined;
  /** The headers of the columns that are not just copied from the input. */
  readonly calculated = new Set<string>();
  readonly #texts: TextReader;
  readonly #stages: Stage[] = [];
  /** The filters since the last stage began. */
  #tests: ((row: Row) => boolean)[] = [];

  constructor(
    public rows: AsyncSequence<Row>,
    public setting: FieldSetting,
  ) {
    this.#texts = new TextReader(setting.question);
  }

  /** A stage that is not on the way of the rows, for the file of a join. */
  createStage(shape: Shape, sample: readonly Row[], options?: StageOptions): Stage {
    return new Stage(shape, new SampledFields(sample, this.setting), this.#texts, options);
  }

  startStage(shape: Shape, sample: readonly Row[], options?: StageOptions): void {
    this.stage = this.createStage(shape, sample, options);
    this.#stages.push(this.stage);
    this.#tests = [];
    this.rows = this.rows.filter(this.stage.look);
  }

  /** Adds a step, and returns what it makes of the sample. */
  addStep(step: Step): Row[] | undefined {
    this.rows = step(this.rows as unknown as Rows) as AsyncSequence<Row>;
    return this.sampleAfter(step);
  }

  /** What a step makes of the sample, or `undefined` if it fails on that. */
  sampleAfter(step: Step): Row[] | undefined {
    // More rows give better types, so the filters are applied only if the step cannot do without them.
    const whole = Sequence(this.stage.sample);
    for (const rows of [whole, this.#tests.reduce((kept, test) => kept.filter(test), whole)]) {
      try {
        return (step(rows) as Sequence<Row>).collect();
      } catch {
        // The same error comes again, in its place among the rows.
      }
    }
    return undefined;
  }

  filter(flag: string, text: string, only?: readonly string[]): void {
    const test = this.stage.parse(flag, text, parseFilter<Row>, only);
    this.relyOn(`${flag} ${text}`, test);
    this.#tests.push(test);
    this.rows = this.rows.filter(test);
  }

  /** For a filter, a sort or a key. */
  relyOn(source: string, expression: Parameters<typeof pathsOf>[0]): void {
    const fn = expression as Field;
    // A sort of one row would not read its key.
    this.stage.relyOn({ source, expression: fn, run: (rows) => sortBy([...rows, ...rows], fn) });
  }

  /** With `areShown`, a column that is just a field may hold anything. */
  relyOnColumns(flag: string, columns: Columns, areShown: boolean): void {
    for (const [header, column] of columns) {
      const expression = inputOf(column);
      const isField = fieldPathOf(column, this.stage.shape) !== undefined;
      if (!expression || (isField && areShown)) continue;
      if (!isField) this.calculated.add(header);
      const run = (rows: readonly Row[]): unknown =>
        isRowColumn(column)
          ? rows.map((row) => column(row))
          : Sequence(rows)
              .annotate({ column }, { order: () => 0 })
              .collect();
      this.stage.relyOn({ source: `${flag}: ${header}`, expression, run });
    }
  }

  /** Call this if the sample holds all the rows. */
  checkAllRows(): void {
    this.stage.checkAllRows();
  }

  /** Call this after the last row. */
  finish(): void {
    for (const stage of this.#stages) stage.finish();
  }

  explainFailure(): Failure | undefined {
    return this.#stages.reduce(
      (found: Failure | undefined, stage) => found ?? stage.explainFailure(),
      undefined,
    );
  }
}
