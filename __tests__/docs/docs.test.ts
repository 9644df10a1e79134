import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as core from 'anyfield';
import * as fields from 'anyfield/fields';
import * as filter from 'anyfield/filter';
import * as models from 'anyfield/model';
import * as read from 'anyfield/read';
import * as sequence from 'anyfield/sequence';
import * as shape from 'anyfield/shape';
import * as sql from 'anyfield/sql';
import * as table from 'anyfield/table';
import * as text from 'anyfield/text';
import { STRICT, typeErrors } from '../support/compiler';
import { ROOT } from '../support/data';
import { brokenLinks, docComments, pageFiles, pages, runExample } from '../support/docExamples';

afterEach(() => core.configure({ codegen: true }));

test.each(pages)('$file runs as it says', async ({ code, output }) => {
  expect(await runExample(code)).toBe(output);
});

test.each(docComments)('doc comment %# in $file runs as it says', async ({ code }) => {
  expect(
    await runExample(code, {
      ...core,
      ...table,
      ...fields,
      ...sequence,
      ...models,
      ...text,
      ...shape,
      ...filter,
      ...read,
      ...sql,
    }),
  ).toBe('');
});

test.each(pageFiles)('every link in %s leads to a file and a heading', (file) => {
  expect(brokenLinks(file)).toEqual([]);
});

test('a wrong result in a doc is noticed', async () => {
  await expect(runExample('1 + 1; // => 3')).rejects.toThrow('toEqual');
  await expect(runExample('1 + 1;\n// throws: no')).rejects.toThrow('toThrow');
});

test.each([STRICT, { ...STRICT, noUncheckedIndexedAccess: true }])(
  'the docs and the examples compile (%#)',
  (options) => {
    const sources = Object.fromEntries(
      pages.map(({ file, code }) => [join(ROOT, `${file}.ts`), code]),
    );
    const examples = readdirSync(join(ROOT, 'examples'), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(ROOT, 'examples', name));
    expect(typeErrors(examples, options, sources)).toEqual([]);
  },
);
