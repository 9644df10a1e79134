import { F, sortBy } from 'anyfield';
import { parseFilter, ParseError } from 'anyfield/filter';
import { field, model, ValidationError } from 'anyfield/model';
import { readCSV, ReadError, readJSON } from 'anyfield/read';
import { AsyncSequence, Sequence } from 'anyfield/sequence';
import { check, ShapeError } from 'anyfield/shape';
import { CursorError, TranslationError } from 'anyfield/sql';

function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

const CLASSES = [
  ['ANYFIELD_PARSE', ParseError, () => thrownBy(() => parseFilter('n >', { n: 'int' }))],
  ['ANYFIELD_SHAPE', ShapeError, () => thrownBy(() => check(F.m, { n: 'int' }))],
  [
    'ANYFIELD_VALIDATION',
    ValidationError,
    () => thrownBy(() => model({ n: field.number() }).parse({ n: 'a' })),
  ],
  ['ANYFIELD_READ', ReadError, () => new ReadError('Bad.', 1)],
  ['ANYFIELD_CURSOR', CursorError, () => new CursorError('Bad.')],
  ['ANYFIELD_TRANSLATION', TranslationError, () => new TranslationError('Bad.')],
];

describe.each(CLASSES)('%s', (code, Class, make) => {
  test('is the code of its class alone', () => {
    const error = make();
    expect(error.code).toBe(code);
    expect(CLASSES.map(([, Other]) => Other).filter((Other) => error instanceof Other)).toEqual([
      Class,
    ]);
  });

  test.each([
    ['map', (fn) => Sequence([5, 6, 7]).map(fn).collect()],
    ['sortBy', (fn) => sortBy([5, 6, 7], F.apply(fn))],
    [
      'the inner of two steps',
      (fn) =>
        Sequence([0])
          .map(() => Sequence([5, 6, 7]).filter(fn).collect())
          .collect(),
    ],
  ])('gets the row index in %s, and keeps its identity and message', (_, run) => {
    const error = make();
    const { message } = error;
    const fail = (n) => {
      if (n === 7) throw error;
      return n;
    };
    expect(thrownBy(() => run(fail))).toBe(error);
    expect([error.index, error.message]).toEqual([2, message]);
  });
});

test.each([
  [readCSV, `n\n${'1\n'.repeat(2_000)}x\n`, { name: 'shape', value: { n: 'text' } }],
  [readCSV, new Uint8Array([97, 10, 233, 10]), { name: 'encoding', value: 'windows-1252' }],
  [
    (text, options) => readJSON(text, { path: 'itmes', ...options }),
    '{"items":[1]}',
    { name: 'path', value: 'items' },
  ],
])(
  'a ReadError carries the option that lets the input be read (%#)',
  async (read, input, option) => {
    const error = await AsyncSequence(read(input))
      .count()
      .catch((caught) => caught);
    expect(error.option).toMatchObject(option);
    expect(error.message).toContain(`${error.problem} ${error.option.hint}, give the option`);
    await expect(
      AsyncSequence(read(input, { [option.name]: error.option.value })).count(),
    ).resolves.toBeGreaterThan(0);
  },
);
