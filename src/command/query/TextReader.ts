import { type FilterOptions, ParseError } from 'anyfield/filter';
import type { Shape } from 'anyfield/shape';
import type { Question } from '../call/Call';
import { Failure, WRONG_CALL } from '../call/Failure';
import { inertLine } from '../call/terminalText';
import { readingsOf } from './params';

export type Parse<Result> = (text: string, shape: Shape, options: FilterOptions) => Result;

/** How much of a long text is shown on each side of a mistake. */
const CONTEXT = 60;

export const problemOf = ({ message }: ParseError): string =>
  message.replace(/^At position \d+: /, '');

function failureOf(flag: string, text: string, error: ParseError): Failure {
  const { position, end } = error;
  const part = (from: number, to: number): string =>
    inertLine(text.slice(Math.max(0, from), to).replace(/\s/g, ' '));
  const before = part(position - CONTEXT, position);
  const wrong = part(position, Math.min(end, position + CONTEXT));
  const after = part(Math.min(end, position + CONTEXT), position + 2 * CONTEXT);
  const marks = ' '.repeat([...before].length) + '^'.repeat([...wrong].length || 1);
  return new Failure(`${flag}: ${problemOf(error)}`, WRONG_CALL, [before + wrong + after, marks]);
}

/** Parses the text of a flag, with the parameters and the clock that all the texts share. */
export class TextReader {
  readonly #readings: FilterOptions[];

  constructor({ params, timeZone }: Question) {
    const now = new Date();
    this.#readings = readingsOf(params).map((values) => ({ params: values, timeZone, now }));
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

  read<Result>(
    flag: string,
    text: string,
    parse: Parse<Result>,
    shape: Shape,
    onUnknown?: FilterOptions['onUnknown'],
  ): Result {
    const result = this.attempt(text, parse, shape, onUnknown);
    if (result instanceof ParseError) throw failureOf(flag, text, result);
    return result;
  }
}
