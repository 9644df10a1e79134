import { runCommand } from '../support/command';

const ORDERS = 'Ship Mode,kind,size,day\nAir,Air,10,27.02.2024\nSea,kind,NA,15.03.2024\n';
const run = (...args) => runCommand(ORDERS, ['--from', 'csv', ...args]);

test.each([
  ['--select', 'countDistinct("Ship Mode")'],
  ['--select', '"Ship Mode" as m'],
  ['--where', '"Ship Mode" = kind'],
  ['--where', 'kind = "Ship Mode"'],
])('%s %s warns that the name is taken as text', async (...args) => {
  expect((await run(...args)).stderr).toContain('For the field, write `Ship Mode`.');
  expect((await run(...args, '--strict')).status).toBe(2);
});

test.each([
  ['--where', 'kind = "day"'],
  ['--where', 'kind in ("size", "day")'],
  ['--where', '"kind" = kind'],
  ['--select', 'kind as "Ship Mode", if(kind = "Air", "day", "size") as unit'],
])('%s %s is right, and gets no warning', async (...args) => {
  expect(await run(...args)).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['--select', 'sum(size)'],

  ['--where', 'size > 9'],
])('%s %s gets no suggestion that the rows would defeat', async (...args) => {
  const { status, stderr } = await run(...args);
  expect([status, stderr.includes('Try:')]).toEqual([2, false]);
});

test('a suggestion that works on the rows is made', async () => {
  const input = '{"size": "10"}\n{"size": "9"}';
  const { stderr } = await runCommand(input, ['--select', 'sum(size) as total']);
  const [, suggestion] = /Try: (.*)/.exec(stderr);
  expect((await runCommand(input, ['--select', suggestion])).stdout).toBe('{"total":19}\n');
});

test.each([
  ['--wehre', 'Did you mean --where?'],
  ['--delim', 'Did you mean --delimiter?'],
  ['--output', 'add > and its name'],
  ['--group-by', 'beside an aggregate'],
  ['--verbose', 'See --help.'],
  ['--stream', 'See --help.'],
  ['--delete', 'See --help.'],
])('the flag %s gets the hint: %s', async (flag, hint) => {
  expect((await run(flag)).stderr).toContain(hint);
});

test.each([
  [{ total: 1, items: [{ id: 1 }] }, 'items'],
  [{ data: { rows: [{ id: 1 }, { id: 2 }, { id: 3 }] }, errors: [] }, 'data.rows'],
  [{ name: 'a', version: '1', license: 'MIT', main: 'a.js', keywords: ['b', 'c'] }, undefined],
  [
    { name: 'a', packages: { b: { version: '1', funding: [{ url: 'c' }] }, d: { version: '2' } } },
    undefined,
  ],
])('for the one object %j, the advice is --path %s', async (object, path) => {
  const { stderr } = await runCommand(JSON.stringify(object), ['--to', 'jsonl']);
  expect(/--path (\S+)/.exec(stderr)?.[1]).toBe(path);
});
