import { equals } from '../values/compare';
import { relate } from '../values/relate';
import { areBoth, eager, type Operator, type Writer } from './Operator';

/** Source for `equals(a, b)`. Text equals nothing but itself, so it needs no call. */
export const equalsSource = (a: string, b: string, writer: Writer): string =>
  `(${a}===${b}||typeof ${a}!="string"&&${writer.constant(equals)}(${a},${b}))`;

const equality = (run: typeof equals, prefix: string): Operator =>
  eager(1, run, ([a, b], writer) => prefix + equalsSource(a!, b!, writer));

/** Source for `relate(a, b) > 0` and the other comparisons. Two numbers or two strings are compared inline. */
const relationSource = (a: string, symbol: string, b: string, relate: string): string =>
  `(${areBoth('number', a, b)}||${areBoth('string', a, b)}?${a}${symbol}${b}:${relate}(${a},${b})${symbol}0)`;

const relation = (symbol: string, holds: (a: unknown, b: unknown) => boolean): Operator =>
  eager(1, holds, ([a, b], writer) => relationSource(a!, symbol, b!, writer.constant(relate)));

export const comparison = {
  eq: equality(equals, ''),
  ne: equality((a, b) => !equals(a, b), '!'),
  gt: relation('>', (a, b) => relate(a, b) > 0),
  gte: relation('>=', (a, b) => relate(a, b) >= 0),
  lt: relation('<', (a, b) => relate(a, b) < 0),
  lte: relation('<=', (a, b) => relate(a, b) <= 0),
  between: eager(
    2,
    (a: unknown, low: unknown, high: unknown) => relate(a, low) >= 0 && relate(a, high) <= 0,
    ([a, low, high], writer) =>
      `${relationSource(a!, '>=', low!, writer.constant(relate))}&&${relationSource(a!, '<=', high!, writer.constant(relate))}`,
  ),
};
