import { fromPath, isSField, pathsOf, record, toAST, toFn } from 'anyfield';
import { parseFilter, parseSort } from 'anyfield/filter';
import { AsyncSequence, Sequence } from 'anyfield/sequence';
import type { Shape } from 'anyfield/shape';
import type { Question } from '../call/Call';
import { wrongCall } from '../call/Failure';
import type { Reporter } from '../call/Reporter';
import type { Columns, Field, Row } from '../call/Row';
import { namingHeaders } from './namingHeaders';
import { isRowColumn, isSummary, parseSelection, pathsUsedBy } from './Selection';
import { expectedShape, type Fields, isFields, shapeAt, withType } from './shapes';
import { type Parse, TextReader } from './TextReader';
import { Watch } from './Watch';

export interface Start {
  readonly rows: AsyncSequence<Row>;
  readonly sample: readonly Row[];
  /** True if the sample holds all the rows. */
  readonly isComplete: boolean;
  /** The headers, if the input is CSV. */
  readonly headers: readonly string[] | undefined;
}

/** Evaluates a column on the sample, skipping rows on which it throws, since `--where` may filter those out. */
function valuesFor(column: Field, sample: readonly Row[]): unknown[] {
  const read = toFn(column);
  return sample.flatMap((row) => {
    try {
      return [read(row)];
    } catch {
      return [];
    }
  });
}

/** Infers the shape of the selected columns from their values on the sample. */
function selectedShape(columns: Columns, sample: readonly Row[]): Fields {
  const keys = columns.filter(([, column]) => isRowColumn(column));
  const shapes = columns.map(([header, column]): [string, Shape] => {
    if (isRowColumn(column)) return [header, expectedShape(valuesFor(column, sample))];
    try {
      return [
        header,
        expectedShape(
          Sequence(sample)
            .summarize(Object.fromEntries([...keys, [header, column]]))
            .map(fromPath([header]))
            .collect(),
        ),
      ];
    } catch {
      return [header, 'any'];
    }
  });
  return Object.fromEntries(shapes);
}

/** The steps that the flags ask for. The constructor checks every expression, and reads no row past the sample. */
export class Query {
  rows: AsyncSequence<Row>;
  /** The headers of `--select`. The rows may have more keys, which were needed to sort them. */
  headers: readonly string[] | undefined;
  #sample: readonly Row[];
  readonly #texts: TextReader;
  readonly #watches: Watch[] = [];

  constructor(
    private readonly question: Question,
    private readonly start: Start,
    private readonly reporter: Reporter,
  ) {
    const { unnest, where, select, having, sort, limit } = question;
    this.rows = start.rows;
    this.#sample = start.sample;
    this.#texts = new TextReader(question);
    for (const text of unnest) this.#unnest(text);
    const input = this.#watchInput();
    for (const text of where) this.#filter('--where', text, input);
    if (select !== undefined) this.#select(select, input);
    else {
      for (const text of having) this.#filter('--having', text, input);
      if (sort !== undefined)
        this.rows = this.rows.sort(this.#parse('--sort', sort, parseSort, input));
    }
    if (limit !== undefined) this.rows = this.rows.take(limit);
    if (start.isComplete) input.checkAllRows(this.#sample);
  }

  /** Call this after the last row. */
  finish(): void {
    for (const watch of this.#watches) watch.finish();
  }

  #watch(shape: Shape, sample = this.#sample): Watch {
    const watch = new Watch(shape, sample, this.#texts, this.reporter);
    this.#watches.push(watch);
    this.rows = this.rows.filter(watch.look);
    return watch;
  }

  #watchInput(): Watch {
    const { headers } = this.start;
    const sample =
      this.#sample.length || !headers
        ? this.#sample
        : [Object.fromEntries(headers.map((name) => [name, null]))];
    const types = Object.entries(this.question.types);
    const isJSON = !headers;
    return this.#watch(
      types.reduce(
        (shape, [name, type]) => withType(shape, name, type, isJSON),
        expectedShape(sample),
      ),
    );
  }

  #parse<Result extends Parameters<typeof pathsOf>[0]>(
    flag: string,
    text: string,
    parse: Parse<Result>,
    watch: Watch,
  ): Result {
    const result = watch.parse(flag, text, parse);
    watch.relyOn(pathsOf(result));
    return result;
  }

  #filter(flag: string, text: string, watch: Watch): void {
    this.rows = this.rows.filter(this.#parse(flag, text, parseFilter<Row>, watch));
  }

  #unnest(text: string): void {
    const watch = this.#watch(expectedShape(this.#sample));
    const [[, column], ...more] = watch.parse('--unnest', text, parseSelection) as [
      Columns[0],
      ...Columns,
    ];
    const isPath = !more.length && isSField(column) && toAST(column).kind === 'property';
    const path = isPath
      ? pathsOf(column as Field)[0]!
      : wrongCall(`--unnest takes the path of one list, such as lines, but got "${text}".`);
    const shape = shapeAt(watch.shape, path) ?? 'any';
    if (shape !== 'any' && !Array.isArray(shape))
      wrongCall(`--unnest: ${text} is not a list. See the fields with --shape.`);
    if (this.start.isComplete) watch.checkAllRows(this.#sample);
    const list = fromPath<Row, unknown[]>(path);
    this.#sample = Sequence(this.#sample).unnest(list).collect();
    this.rows = this.rows.unnest(list);
  }

  #select(text: string, input: Watch): void {
    const { having, sort } = this.question;
    const columns = input.parse('--select', text, parseSelection);
    const headers = (this.headers = columns.map(([header]) => header));
    input.relyOn(pathsUsedBy(columns));
    const selected =
      having.length || sort !== undefined ? selectedShape(columns, this.#sample) : {};
    const isGrouped = isSummary(columns);
    const sortText = namingHeaders(sort ?? '', headers);

    // Without grouping, the sort may also use input fields. Those are carried along with the
    // selected columns.
    const both = isFields(input.shape) ? { ...input.shape, ...selected } : selected;
    const inputSort =
      isGrouped || !sortText
        ? undefined
        : input.parse('--sort', sortText, parseSort<Row>, both, headers);
    const inputPaths = inputSort
      ? pathsOf(inputSort).filter(([key]) => key !== undefined && !headers.includes(key))
      : [];
    input.relyOn(inputPaths);
    const riders = inputPaths.map(([key]): Columns[0] => [key!, fromPath([key!])]);
    const all = Object.fromEntries([...columns, ...riders]);
    this.rows = isGrouped
      ? AsyncSequence<Row>(this.rows.summarize(all))
      : this.rows.map<Row>(record(all as Record<string, Field>));
    if (!having.length && !sortText) return;

    const output = this.#watch(selected, []);
    for (const filter of having)
      this.#filter('--having', this.#ofHeaders('--having', filter, parseFilter, selected), output);
    if (inputSort) output.relyOn(pathsOf(inputSort));
    if (sortText)
      this.rows = this.rows.sort(
        inputSort ??
          this.#parse(
            '--sort',
            this.#ofHeaders('--sort', sortText, parseSort, selected),
            parseSort<Row>,
            output,
          ),
      );
  }

  /** Parses an expression over the selected columns. They are all known, so any other name is an error right away. */
  #ofHeaders(flag: string, typed: string, parse: Parse<unknown>, selected: Fields): string {
    const text = namingHeaders(typed, Object.keys(selected));
    let hasOtherName = false;
    this.#texts.attempt(text, parse, selected, (path) => (hasOtherName ||= path.length === 1));
    if (hasOtherName) this.#texts.read(flag, text, parse, { shape: selected, sample: [] });
    return text;
  }
}
