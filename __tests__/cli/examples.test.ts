import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FUNCTIONS } from '../../src/modules/filter/terms/functions';
import { runCommand, runInShell, useFolder } from '../support/command';
import { ROOT } from '../support/data';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const issue = (n, login, labels) => ({
  n,
  state: 'open',
  comments: 3 * n,
  created: `2024-03-0${n}T10:00:00Z`,
  user: { login },
  labels: labels.map((name) => ({ name })),
});
const folder = useFolder({
  'issues.json': JSON.stringify([
    issue(1, 'ada', ['bug', 'ui']),
    issue(2, 'bo', []),
    issue(3, 'ada', ['bug']),
  ]),
  'sales.csv':
    'day,region,total\n2024-01-05,North,12.50\n2024-01-20,South,3\n2024-02-01,North,7.25\n',
  'regions.json': '[{"name":"North","manager":"ada"},{"name":"South","manager":"bo"}]',
  'survey.csv': '# Spring\nid,score,remark\n1,4,fine\n2,NA\n3,2\n',
  'package-lock.json': read('package-lock.json'),
});
const examplesIn = (text) => text.match(/^ *(cat \S+ \| |for .*\$\()?anyfield (.*\\\n)*.*/gm);
const runsCleanly = { status: 0, stdout: expect.stringMatching(/\w/), stderr: '' };

test.each(['README.md', 'docs/command.md'].flatMap((file) => examplesIn(read(file))))(
  '%s',
  async (example) => {
    expect(await runInShell(example, folder)).toEqual(runsCleanly);
  },
);

test('the examples in the help run', async () => {
  const examples = examplesIn((await runCommand('', ['--help'])).stdout);
  expect(examples.length).toBeGreaterThan(3);
  for (const example of examples)
    expect([example, await runInShell(example, folder)]).toEqual([example, runsCleanly]);
});

test('the flags in the table for users of jq and Miller run', async () => {
  const table = /^## From jq.*?^## /ms.exec(read('docs/command.md'))[0];
  const calls = table.split('\n').flatMap(
    (line) =>
      line
        .split('|')
        .at(-2)
        ?.match(/(?<=`)-[^`]+(?=`)/g) ?? [],
  );
  expect(calls.length).toBeGreaterThan(10);
  for (const flags of calls) {
    const line = `printf 'id\\n1\\n' > other.csv; echo '{"id":1,"n":9,"a":1,"b":2,"g":3,"items":[1]}' | anyfield ${flags}`;
    expect([flags, await runInShell(line, folder)]).toMatchObject([
      flags,
      { status: 0, stdout: runsCleanly.stdout },
    ]);
  }
});

test('--help and the docs name every flag, and --help every function', async () => {
  const help = (await runCommand('', ['--help'])).stdout;
  const declarations = /const SINGLE.*?type Flag/s.exec(read('src/cli/call/flags.ts'))[0];
  const flags = declarations.match(/(?<=')[a-z-]+(?=')/g).map((name) => `--${name}`);
  const functions = [...FUNCTIONS.values()]
    .filter(({ isOffered = true }) => isOffered)
    .map(({ name }) => name);
  const absentFrom = (text, words) => words.filter((word) => !text.split(/[^\w-]+/).includes(word));
  expect([
    absentFrom(help, [...flags, ...functions]),
    absentFrom(read('docs/command.md'), flags),
  ]).toEqual([[], []]);
  expect(help.split('\n').filter((line) => line.length > 80)).toEqual([]);
});
