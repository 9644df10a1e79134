import { toAST, toFn } from 'anyfield';
import { parse, parseOrder, stringify } from 'anyfield/text';
import { placesIn } from '../../../src/core/ast/paths';
import { OPERATORS } from '../../../src/core/operators';
import { AS_ARGUMENT } from '../../../src/core/print/print';
import { DEFAULT_METHODS } from '../../../src/internal/definitions/methods';
import { FREE_FUNCTIONS, KEYWORDS } from '../../../src/modules/text/words';
import { OPTIONS, ORDERS, TYPED, WRITTEN } from './storedTexts';

const { functions } = OPTIONS;

test.each([...WRITTEN, ...TYPED])('%s gives its result', (text, row, result) => {
  expect(toFn(parse(text, OPTIONS))(row)).toEqual(result);
});

test.each(WRITTEN)('%s is written the same again', (text) => {
  expect(stringify(parse(text, OPTIONS), { functions })).toBe(text);
});

test.each(ORDERS)('%s sorts, and is written the same again', (text, rows, sorted) => {
  expect(rows.toSorted(parseOrder(text))).toEqual(sorted);
  expect(stringify(parseOrder(text))).toBe(text);
});

test('the stored texts cover every kind, operator, default method and word', () => {
  const nodes = WRITTEN.flatMap(([text]) => placesIn(toAST(parse(text, OPTIONS)))).map(
    ({ node }) => node,
  );
  const used = new Set(nodes.flatMap(({ kind, name }) => [kind, `${kind} ${name}`]));
  const due = [
    ...Object.keys(AS_ARGUMENT),
    ...Object.keys(OPERATORS).map((name) => `operator ${name}`),
    ...[...DEFAULT_METHODS].map((name) => `method ${name}`),
  ];
  expect(due.filter((part) => !used.has(part))).toEqual([]);
  const words = new Set([...WRITTEN, ...ORDERS].flatMap(([text]) => text.match(/\w+/g)));
  expect([...FREE_FUNCTIONS.keys(), ...KEYWORDS.keys()].filter((word) => !words.has(word))).toEqual(
    [],
  );
});
