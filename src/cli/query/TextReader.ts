import { isSField, sortBy } from 'anyfield';
import { ParseError, type FilterOptions } from 'anyfield/filter';
import type { Aggregate } from 'anyfield/sequence';
import type { Shape } from 'anyfield/shape';
import { calculationOf } from '../../functions/aggregate/replaceTotals';
import { FIELD_HOOK } from '../../internal/parsing/fieldHook';
import type { Question } from '../call/Call';
import { Failure, WRONG_CALL } from '../call/Failure';
import type { Column, Columns, Field, Row } from '../call/Row';
import { inertLine } from '../call/terminalText';
import { namesIn } from '../call/tokens';
import { adviceOnMarkers, type SampledFields } from './SampledFields';
import { readingsOf } from './params';
import { withField } from './shapes';

/** A filter, a sort, or columns. */
export type Parsed = ((row: Row, other: Row) => unknown) | { readonly columns: Columns };

export type Parse<Result extends Parsed> = (
  text: string,
  shape: Shape,
  options: FilterOptions,
) => Result;

/** What an expression is checked against. */
export interface Scope {
  readonly shape: Shape;
  readonly fields: SampledFields;
}

/** How much of a long text is shown on each side of a mistake. */
const CONTEXT = 60;

/** What a column reads from a single row: itself, or the input of its aggregate. */
export const inputOf = (column: Column): Field | undefined =>
  isSField(column) ? column : ((column as Aggregate).of as Field | undefined);

export const expressionsOf = (parsed: Parsed): Field[] =>
  'columns' in parsed && typeof parsed !== 'function'
    ? parsed.columns.flatMap(([, column]) => inputOf(column) ?? [])
    : [parsed as Field];

function failureOf(text: string, error: ParseError, message: string): Failure {
  const { position, end } = error;
  const part = (from: number, to: number): string =>
    inertLine(text.slice(Math.max(0, from), to).replace(/\s/g, ' '));
  const before = part(position - CONTEXT, position);
  const wrong = part(position, Math.min(end, position + CONTEXT));
  const after = part(Math.min(end, position + CONTEXT), position + 2 * CONTEXT);
  const marks = ' '.repeat([...before].length) + '^'.repeat([...wrong].length || 1);
  return new Failure(message, WRONG_CALL, [before + wrong + after, marks]);
}

/** Parses the expression in a flag. All flags share the same parameters and the same current time. */
export class TextReader {
  readonly #readings: FilterOptions[];

  constructor({ params, timeZone }: Question) {
    const now = new Date();
    this.#readings = readingsOf(params).map((values) => ({
      params: values,
      timeZone,
      now,
      regexps: true,
    }));
  }

  attempt<Result extends Parsed>(
    text: string,
    parse: Parse<Result>,
    { shape, fields }: Scope,
    onUnknown?: FilterOptions['onUnknown'],
  ): Result | ParseError {
    let first: ParseError | undefined;
    for (const reading of this.#readings) {
      const options = { ...reading, onUnknown, [FIELD_HOOK]: fields };
      try {
        return parse(text, shape, options);
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        first ??= error;
      }
    }
    return first!;
  }

  /** The error's problem, with its suggestion unless that fails on the sample, as `number(x)` does on a word. */
  explain({ problem, suggestion }: ParseError, parse: Parse<Parsed>, scope: Scope): string {
    if (suggestion === undefined) return problem;
    try {
      const parsed = this.attempt(suggestion, parse, scope);
      for (const fn of parsed instanceof ParseError ? [] : expressionsOf(parsed))
        if (!calculationOf(fn)) sortBy(scope.fields.sample, fn);
      return `${problem} Try: ${suggestion}`;
    } catch {
      return problem;
    }
  }

  read<Result extends Parsed>(
    flag: string,
    text: string,
    parse: Parse<Result>,
    scope: Scope,
    onUnknown?: FilterOptions['onUnknown'],
  ): Result {
    const result = this.attempt(text, parse, scope, onUnknown);
    if (!(result instanceof ParseError)) return result;
    const message = this.#blameMarkers(text, parse, scope) ?? this.explain(result, parse, scope);
    throw failureOf(text, result, `${flag}: ${message}`);
  }

  /** The advice to give, if the text would parse but for a marker such as `NA` that keeps a column text. */
  #blameMarkers(text: string, parse: Parse<Parsed>, { shape, fields }: Scope): string | undefined {
    const marked = namesIn(text).flatMap((name) => fields.markedColumn([name]) ?? []);
    const clean = marked.reduce((each, { path, type }) => withField(each, path, `${type}?`), shape);
    const isCause =
      marked.length > 0 &&
      !(this.attempt(text, parse, { shape: clean, fields }, () => {}) instanceof ParseError);
    return isCause ? adviceOnMarkers(marked) : undefined;
  }
}
