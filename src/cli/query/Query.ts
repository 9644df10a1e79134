import { F, fromPath, type Comparator } from 'anyfield';
import { parseSort } from 'anyfield/filter';
import { Sequence } from 'anyfield/sequence';
import type { Shape } from 'anyfield/shape';
import type { Question } from '../call/Call';
import { wrongCall } from '../call/Failure';
import type { Reporter } from '../call/Reporter';
import type { Columns, Field, Row } from '../call/Row';
import { hasAggregate, itemsOf, namesIn } from '../call/tokens';
import { isForJoin, type JoinedFile } from '../input/readInputs';
import type { SampledRows } from '../input/SampledRows';
import { annotate, select, summarize } from './columns';
import { drop } from './drop';
import { firstOfEachGroup } from './firstOfEachGroup';
import { join } from './join';
import { namingHeaders } from './namingHeaders';
import { Pipeline, type Step } from './Pipeline';
import { asKey, fieldPathOf, isRowColumn, isSummary, parseList, parseSelection } from './Selection';
import { expectedShape, shapeAt, withType } from './shapes';

/** Turns the flags into steps. The constructor checks every expression, and reads no row past the sample. */
export class Query {
  readonly pipeline: Pipeline;
  /** The texts of the flags after `--select`, once they name its columns by their headers. */
  #question: Question;

  constructor(
    question: Question,
    private readonly input: SampledRows,
    private readonly joined: readonly JoinedFile[],
    reporter: Reporter,
    isRagged: boolean,
  ) {
    this.#question = question;
    const declaredText = new Set(
      Object.keys(question.types).filter((name) => question.types[name] === 'text'),
    );
    const isCSV = input.inputs.some(({ headers }) => headers);
    const pipeline = (this.pipeline = new Pipeline(input.all(), {
      question,
      reporter,
      isCSV,
      declaredText,
    }));

    this.#start(isRagged);
    for (const text of question.unnest) this.#unnest(text);
    for (const file of joined) join(pipeline, file, input.isComplete);
    for (const text of question.where) pipeline.filter('--where', text);
    const inputStage = pipeline.stage;
    this.#select();
    this.#annotate();
    const only = question.select === undefined ? undefined : pipeline.headers;
    for (const text of this.#question.having)
      pipeline.filter('--having', text, pipeline.stage.isClosed ? undefined : only);
    this.#sortAndLimit();
    if (question.drop !== undefined) drop(pipeline, question.drop);
    if (input.isComplete) inputStage.checkAllRows();
  }

  #start(isRagged: boolean): void {
    const { inputs, sample } = this.input;
    const lists = inputs.flatMap(({ headers }) => (headers ? [headers] : []));
    const all = [...new Set(lists.flat())];
    const areAlike =
      lists.length === inputs.length && lists.every(({ length }) => length === all.length);
    this.pipeline.headers = areAlike && !isRagged ? all : undefined;
    this.pipeline.order = lists.length ? all : undefined;
    const emptyRow = lists.length ? [Object.fromEntries(all.map((name) => [name, null]))] : [];
    this.pipeline.startStage(
      this.#shapeOf([...emptyRow, ...sample], !this.#question.unnest.length),
      sample,
      { isTyped: lists.length === 1 && inputs.length === 1 && !this.input.mayPause },
    );
  }

  /** `--types` names the fields as they are after the last `--unnest`. */
  #shapeOf(sample: readonly Row[], isTyped: boolean): Shape {
    const found = expectedShape(sample);
    const types = Object.entries(isTyped ? this.#question.types : {});
    return types
      .filter(([name]) => shapeAt(found, [name]) || !isForJoin(name, this.joined))
      .reduce(
        (shape, [name, type]) => withType(shape, name, type, !this.pipeline.setting.isCSV),
        found,
      );
  }

  #unnest(text: string): void {
    const { pipeline } = this;
    const { stage } = pipeline;
    const { unnest, keepsEmpty } = this.#question;
    const [column, ...more] = stage.parse('--unnest', text, parseList).columns;
    const path = column && !more.length ? fieldPathOf(column[1], stage.shape) : undefined;
    if (!path?.length)
      wrongCall(`--unnest takes the path of one list, such as lines, but got "${text}".`);
    const shape = shapeAt(stage.shape, path) ?? 'any';
    if (shape !== 'any' && !Array.isArray(shape))
      wrongCall(`--unnest: ${text} is not a list. See the fields with --describe.`);
    if (this.input.isComplete) pipeline.checkAllRows();

    const list = fromPath<Row, unknown[]>(path);
    const step: Step = (rows) => rows.unnest(list, { keepEmpty: keepsEmpty });
    stage.explainWith({
      source: `--unnest ${text}`,
      expression: fromPath<Row, unknown>(path),
      run: (rows) => (step(Sequence(rows)) as Sequence<Row>).count(),
    });
    const sample = pipeline.addStep(step) ?? [];
    pipeline.startStage(this.#shapeOf(sample, text === unnest.at(-1)), sample);
  }

  #select(): void {
    const { pipeline } = this;
    const text = this.#question.select;
    if (text === undefined) return;
    const selection = pipeline.stage.parse('--select', text, parseSelection);
    const headers = selection.columns.map(([header]) => header);
    const byHeader = new Map(headers.map((header) => [header, header]));

    if (!isSummary(selection.columns)) {
      this.#rename(byHeader, byHeader);
      const { annotate, per, sort, distinct } = this.#question;
      select(pipeline, selection, [...annotate, per, sort, distinct]);
      // As in SQL, the repeats are gone before any window function counts the rows.
      if (selection.isDistinct)
        pipeline.rows = pipeline.rows.distinct(...this.#keys('--select', '*'));
      return;
    }

    // A column's source stands for it, unless that could also be an expression over the new columns.
    const sources = selection.items
      .filter(
        ({ source }) =>
          hasAggregate(source) || !namesIn(source).some((name) => headers.includes(name)),
      )
      .map(({ source, header }): [string, string] => [source, header]);
    const hidden: Columns = [];
    this.#rename(new Map([...sources, ...byHeader]), byHeader, (source) => {
      hidden.push([
        source,
        pipeline.stage.parse('--having or --sort', source, parseList).columns[0]![1],
      ]);
      return source;
    });
    summarize(pipeline, selection, hidden);
  }

  /** In `--annotate`, an aggregate is over the selected rows, so there only headers are replaced. */
  #rename(
    sources: ReadonlyMap<string, string>,
    headers: ReadonlyMap<string, string>,
    onAggregate?: (source: string) => string,
  ): void {
    const { annotate, per, having, sort, distinct } = this.#question;
    const added = new Map(annotate.flatMap(itemsOf).map(({ header }) => [header, header]));
    const renamed = (text: string): string =>
      namingHeaders(text, new Map([...sources, ...added]), onAggregate);
    this.#question = {
      ...this.#question,
      annotate: annotate.map((text) =>
        itemsOf(text)
          .map((item) => {
            const source = namingHeaders(item.source, headers);
            return source === item.source
              ? item.text
              : `${source} as ${JSON.stringify(item.header)}`;
          })
          .join(', '),
      ),
      per: per && renamed(per),
      having: having.map(renamed),
      sort: sort && renamed(sort),
      distinct: distinct && renamed(distinct),
    };
  }

  #annotate(): void {
    if (this.#question.select === undefined) this.#rename(new Map(), new Map());
    const { annotate: texts, sort } = this.#question;
    const added = texts.flatMap(itemsOf).map(({ header }) => header);
    const sortsByAdded = namesIn(sort).some((name) => added.includes(name));
    for (const text of texts)
      annotate(this.pipeline, this.pipeline.stage.parse('--annotate', text, parseList), () => ({
        by: this.#keys('--per', this.#question.per),
        order: sortsByAdded ? undefined : this.#order(),
      }));
  }

  #order(): Comparator<Row> | undefined {
    const { sort } = this.#question;
    if (!sort) return undefined;
    const order = this.pipeline.stage.parse('--sort', sort, parseSort<Row>);
    this.pipeline.relyOn(`--sort ${sort}`, order);
    return order;
  }

  #keys(flag: string, text: string | undefined): Field[] {
    if (text === undefined) return [];
    const { stage, headers } = this.pipeline;
    const { columns, starAt } = stage.parse(flag, text, parseList);
    const wholeRow: Field[] =
      starAt === undefined ? [] : (headers?.map((header) => fromPath([header])) ?? [F]);
    const keys = columns.map(([header, column]) => {
      if (!isRowColumn(column))
        wrongCall(`${flag} takes values of single rows, but ${header} needs many.`);
      this.pipeline.relyOn(`${flag} ${header}`, column);
      return asKey(column, stage.shape, stage.fields) as Field;
    });
    return [...wholeRow, ...keys];
  }

  #sortAndLimit(): void {
    const { pipeline } = this;
    const { per, distinct, limit } = this.#question;
    let order = this.#order();
    const groups = limit === undefined ? [] : this.#keys('--per', per);
    if (order && (distinct !== undefined || !groups.length)) {
      pipeline.rows = pipeline.rows.sort(order);
      order = undefined;
    }
    if (distinct !== undefined)
      pipeline.rows = pipeline.rows.distinct(...this.#keys('--distinct', distinct));
    if (limit === undefined) return;
    pipeline.rows = groups.length
      ? firstOfEachGroup(pipeline.rows, groups, limit, order)
      : pipeline.rows.take(limit);
  }
}
