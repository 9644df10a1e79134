import { inspect } from 'node:util';
import { isSField, toAST } from 'anyfield';
import { parse, parseOrder, stringify } from 'anyfield/text';
import fc from 'fast-check';
import { check } from '../../support/property';
import { evaluate, refusalOf } from '../../support/texts';
import { OPTIONS, ORDERS, TYPED, WRITTEN } from './storedTexts';

const VALID = [...WRITTEN, ...TYPED, ...ORDERS]
  .map(([text]) => text)
  .filter((text) => text.length < 200);
const TOKENS = [
  ...new Set(VALID.flatMap((text) => text.match(/\w+|\S/g))),
  ' ',
  '\n',
  '\\',
  '=>',
  '//',
  'constructor',
  '__proto__',
];

const token = fc.constantFrom(...TOKENS);
const edit = fc.tuple(
  fc.nat(200),
  fc.nat(3),
  fc.oneof(
    fc.constant(''),
    token,
    fc.constantFrom(...VALID),
    fc.string({ unit: 'binary', maxLength: 1 }),
  ),
);
const mutated = fc
  .tuple(fc.constantFrom(...VALID), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([valid, edits]) =>
    edits.reduce((text, [place, removed, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    }, valid),
  );
const anyText = fc.oneof(
  { weight: 6, arbitrary: mutated },
  fc.array(token).map((tokens) => tokens.join('')),
  fc.string({ unit: 'binary' }),
);

const treeOf = (expression) => inspect(toAST(expression), { depth: null });

test('any text is a ParseError, or means what it means in JavaScript and can be saved again', () => {
  const { functions } = OPTIONS;
  let loaded = 0;
  const property = fc.property(anyText, (text) => {
    const error = refusalOf(text, OPTIONS, parseOrder);
    if (error) return error.position >= 0 && error.position <= text.length;
    let inJavaScript;
    try {
      inJavaScript = evaluate(text, functions);
    } catch (thrown) {
      // In code an argument with no effect is an error, but a text that was saved with one has to load.
      return /no extra argument/.test(thrown.message);
    }
    loaded++;
    const load = isSField(inJavaScript) ? parse : parseOrder;
    const ours = load(text, OPTIONS);
    expect(treeOf(ours)).toBe(treeOf(inJavaScript));
    expect(treeOf(load(stringify(ours, { functions }), OPTIONS))).toBe(treeOf(ours));
  });
  check(property, 20_000);
  expect(loaded).toBeGreaterThan(300);
});
