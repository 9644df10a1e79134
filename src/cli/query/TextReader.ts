import { isSField, sortBy } from 'anyfield';
import { type FilterOptions, ParseError } from 'anyfield/filter';
import type { Aggregate } from 'anyfield/sequence';
import type { Shape } from 'anyfield/shape';
import { calculationOf } from '../../functions/aggregate/replaceTotals';
import type { Question } from '../call/Call';
import { Failure, WRONG_CALL } from '../call/Failure';
import type { Columns, Field, Row } from '../call/Row';
import { inertLine } from '../call/terminalText';
import { readingsOf } from './params';

export type Parse<Result> = (text: string, shape: Shape, options: FilterOptions) => Result;

/** The first rows, and the shape that expressions are checked against. */
export interface Sampled {
  readonly shape: Shape;
  readonly sample: readonly Row[];
}

/** How much of a long text is shown on each side of a mistake. */
const CONTEXT = 60;

/** A parsed filter or sort, or the columns of `--select`. */
function functionsOf(parsed: unknown): unknown[] {
  if (!Array.isArray(parsed)) return [parsed];
  return (parsed as Columns).map(([, column]) =>
    isSField(column) ? (calculationOf(column) ? undefined : column) : (column as Aggregate).of,
  );
}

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

  attempt<Result>(
    text: string,
    parse: Parse<Result>,
    shape: Shape,
    onUnknown?: FilterOptions['onUnknown'],
  ): Result | ParseError {
    let first: ParseError | undefined;
    for (const options of this.#readings) {
      try {
        return parse(text, shape, { ...options, onUnknown });
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        first ??= error;
      }
    }
    return first!;
  }

  /** The error's problem, with its suggestion unless that fails on the sample, as `number(x)` does on a word. */
  explain(
    { problem, suggestion }: ParseError,
    parse: Parse<unknown>,
    { shape, sample }: Sampled,
  ): string {
    if (suggestion === undefined) return problem;
    try {
      const parsed = this.attempt(suggestion, parse, shape);
      for (const fn of functionsOf(parsed)) if (fn) sortBy(sample, fn as Field);
      return `${problem} Try: ${suggestion}`;
    } catch {
      return problem;
    }
  }

  read<Result>(
    flag: string,
    text: string,
    parse: Parse<Result>,
    rows: Sampled,
    onUnknown?: FilterOptions['onUnknown'],
  ): Result {
    const result = this.attempt(text, parse, rows.shape, onUnknown);
    if (result instanceof ParseError)
      throw failureOf(text, result, `${flag}: ${this.explain(result, parse, rows)}`);
    return result;
  }
}
