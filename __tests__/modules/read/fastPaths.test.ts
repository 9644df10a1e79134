// After the first 1,000 rows, the readers take shortcuts. These tests hold them to the ordinary way.
import { readCSV, readJSON } from 'anyfield/read';
import { toCSV } from 'anyfield/table';
import fc from 'fast-check';
import { isCodegenOn } from '../../../src/core/compile/configure';
import { CSV_LINE, READER_HOOKS } from '../../../src/internal/parsing/readerHooks';
import { UNCHANGED_CELLS } from '../../../src/modules/table/csvWriter';
import { check } from '../../support/property';
import { cut, outcomeOf, textOf } from '../../support/reading';

const SAMPLE = `name,n,ok,note\n${'x,1,true,y\n'.repeat(1000)}`;
const word = fc.oneof(
  fc.constantFrom('a', 'b c', '"a, b"', '', '7', 'NA'),
  textOf([...'a1 ,;="#é\t\r\n', '""', '"x"', '\u00a0'], 4),
);
const number = fc.constantFrom(
  '1',
  '-2.5',
  '',
  '0',
  '-0',
  '1.50',
  '0.000001',
  '0.0000001',
  ' 3',
  '"4"',
  '1e+3',
  '123456789012345678',
  '-999',
  '007',
  'NA',
);
const line = fc.tuple(
  word,
  number,
  fc.constantFrom('true', 'FALSE', '', '', ''),
  word,
  fc.constantFrom('\n', '\n', '\r\n', '\r', ',\n'),
);
const lines = fc
  .array(
    line.map((parts) => parts.slice(0, 4).join() + parts[4]),
    { maxLength: 25, size: 'max' },
  )
  .map((all) => all.join(''));

test('plain CSV rows are read as any others are', () =>
  check(
    fc.asyncProperty(
      lines,
      fc.record(
        {
          missing: fc.constantFrom(['NA'], ['-999']),
          comment: fc.constant('#'),
          quote: fc.constant(false),
          ragged: fc.boolean(),
          skipsBadRows: fc.boolean(),
        },
        { requiredKeys: [] },
      ),
      async (text, options) => {
        // A chunk of one character never holds a whole row.
        expect(await outcomeOf(readCSV, SAMPLE + text, options)).toEqual(
          await outcomeOf(readCSV, [SAMPLE, ...text], options),
        );
      },
    ),
    150,
  ));

test('a line that is copied is the one that toCSV would write', async () => {
  let copied = 0;
  const hooks = { [READER_HOOKS]: { usedPaths: [['n']], unchangedCells: UNCHANGED_CELLS } };
  await check(
    fc.asyncProperty(lines, async (text) => {
      const read = async (options) =>
        (await outcomeOf(readCSV, SAMPLE + text, { skipsBadRows: true, ...options })).rows.slice(
          1000,
        );
      const written = (row) => [
        row.n,
        row[CSV_LINE] ? `${row[CSV_LINE]}\r\n` : toCSV([row], { header: false }),
      ];
      const rows = await read(hooks);
      expect(rows.map(written)).toEqual((await read()).map(written));
      copied += rows.filter((row) => row[CSV_LINE]).length;
    }),
    120,
  );
  // This shortcut is generated code, so with that turned off no line is copied.
  if (isCodegenOn()) expect(copied).toBeGreaterThan(10);
});

test.each([0, 1])(
  'a JSON row that matches the pattern has the values and the errors of a parsed one (indent %i)',
  async (indent) => {
    const model = JSON.stringify(
      { id: 1, 'a.b': 'x', user: { name: 'y', age: 2 }, tags: [{ n: 1 }, { n: 2 }], at: [1, 2] },
      null,
      indent,
    );
    const pieces = fc.constantFrom(
      '',
      ',',
      '"',
      '\\',
      '\\"',
      '\\u00e9',
      '\t',
      ' ',
      '0',
      '-',
      '.5',
      'e9',
      'null',
      '[]',
      '{}',
      '}',
      ']',
      '12345678901234567890',
      '"id":7,',
    );
    const row = fc
      .tuple(fc.nat(model.length), fc.nat(3), pieces)
      .map(([at, removed, piece]) => model.slice(0, at) + piece + model.slice(at + removed));
    const used = ({ rows, error }) => [
      error,
      rows.slice(1000).map((each) => [each?.id, each?.user?.name, each?.tags]),
    ];
    const hooks = {
      [READER_HOOKS]: { usedPaths: [['id'], ['user', 'name'], ['tags'], ['absent']] },
    };
    let projected = 0;
    await check(
      fc.asyncProperty(row, async (text) => {
        const chunks = [`${model}\n`.repeat(1000), ...cut(`${text}\n${model}\n${model}`, [150])];
        const outcome = await outcomeOf(readJSON, chunks, hooks);
        expect(used(outcome)).toEqual(used(await outcomeOf(readJSON, chunks)));
        if (outcome.rows[1000] && !outcome.rows[1000].at) projected++;
      }),
      200,
    );
    expect(projected).toBeGreaterThan(10);
  },
);
