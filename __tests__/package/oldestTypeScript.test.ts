import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import oldest from 'typescript-oldest';
import { STRICT, typeErrors } from '../support/compiler';
import { ROOT } from '../support/data';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');

test('the README names the oldest TypeScript that is checked here', () => {
  expect(read('README.md')).toContain(`TypeScript ${oldest.versionMajorMinor} or later`);
});

test.each(['mts', 'cts'])(
  'the declarations of every entry point work with it, in a .%s file',
  (extension) => {
    const entries = Object.keys(JSON.parse(read('package.json')).exports).filter(
      (path) => !path.endsWith('.json'),
    );
    const source = `
    ${entries.map((path, i) => `export * as entry${i} from 'anyfield${path.slice(1)}';`).join('\n')}
    import { SField, SView, typed } from 'anyfield';
    import { Sequence, sum } from 'anyfield/sequence';
    import { sqlite } from 'anyfield/sql';
    const rows = [{ id: 1, user: { login: 'a' } }];
    const R = SField<(typeof rows)[number]>();
    export const tuples: [number, string][] = SView(R.id, R.user.login).toArray(rows);
    export const totals: { n: number }[] = Sequence(rows).summarize(typed((row) => ({ n: sum(row.id) }))).collect();
    export const ids: Promise<{ id: number }[]> = sqlite().table('t', { id: 'int' }).collect();
    // @ts-expect-error -- there is no such field
    R.user.logn;`;
    const options = { ...STRICT, target: oldest.ScriptTarget.ES2022, types: [] };
    expect(
      typeErrors([], options, { [join(ROOT, `oldest.${extension}`)]: source }, oldest),
    ).toEqual([]);
  },
);
