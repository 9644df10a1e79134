import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { STRICT, STRICTEST, typeErrors } from '../support/compiler';
import { ROOT } from '../support/data';

const folder = join(ROOT, '__tests__/types');
const assertions = readdirSync(folder).map((name) => join(folder, name));

test('the type assertions hold under strict', () => {
  expect(typeErrors(assertions, STRICT)).toEqual([]);
});

test('they hold under the strictest settings too', () => {
  const files = assertions.filter((file) => !file.includes('uncheckedIndex'));
  expect(typeErrors(files, STRICTEST)).toEqual([]);
});

test('a wrong assertion and a rejection that does not happen are both reported', () => {
  const source = `
    import { SField } from 'anyfield';
    import { expectTypeOf } from 'expect-type';
    const R = SField<{ id: number }>();
    expectTypeOf([{ id: 1 }].map(R.id)).toEqualTypeOf<string[]>();
    // @ts-expect-error -- this is fine, so the directive is the error
    R.id.gt(1);`;
  expect(typeErrors([], STRICT, { [join(folder, 'wrong.ts')]: source })).toEqual([
    expect.stringContaining('wrong.ts:5'),
    expect.stringContaining('wrong.ts:6'),
  ]);
});
