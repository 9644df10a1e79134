import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  jsonLines as lines,
  runCommand,
  runInShell,
  runInTerminal,
  splitFlags,
  startCommand,
  useFolder,
} from '../support/command';
import { datasetPath, ROOT } from '../support/data';

const ISSUES = [
  {
    n: 1,
    state: 'open',
    comments: 7,
    created: '2024-03-01T10:00:00.123456+02:00',
    user: { login: 'ada' },
    labels: [{ name: 'bug' }, { name: 'ui' }],
  },
  {
    n: 2,
    state: 'closed',
    comments: 0,
    created: '2024-03-01T09:00:00Z',
    user: { login: 'bo' },
    labels: [],
  },
  {
    n: 3,
    state: 'open',
    comments: 9,
    created: '2024-03-31T23:30:00Z',
    user: { login: 'ada' },
    labels: [{ name: 'bug' }],
  },
];
const JSON_TEXT = JSON.stringify(ISSUES);
const SALES =
  'day,region,total,zip\n2024-01-05,North,12.50,01234\n2024-01-20,South,3,99999\n2024-02-01,North,7.25,\n';

const repeated = (row, count = 1000) => lines(row).repeat(count);

const folder = useFolder({ 'issues.json': JSON_TEXT, 'sales.csv': SALES });
const run = (input, flags) => runCommand(input, splitFlags(flags), folder);

test.each([
  [
    JSON_TEXT,
    `--limit 1 --sort 'comments desc' --select 'n, user.login' --where 'state = "open"'`,
    lines({ n: 3, 'user.login': 'ada' }),
  ],
  [JSON_TEXT, `--where 'n > 1' --where 'n < 3'`, lines(ISSUES[1])],
  [JSON_TEXT, `--where 'comments > 1.5 and n > 9'`, ''],
  [JSON_TEXT, `--select created --sort created --limit 1`, lines({ created: ISSUES[0].created })],
  [JSON_TEXT, `--select n --sort -comments --to csv`, 'n\r\n3\r\n1\r\n2\r\n'],
  [JSON_TEXT, `--select '0 - n as n' --sort n --having 'n < -1' --to csv`, 'n\r\n-3\r\n-2\r\n'],
  [
    JSON_TEXT,
    `--select 'user.login, count()' --having 'count() > 1' --sort 'user.login'`,
    lines({ 'user.login': 'ada', 'count()': 2 }),
  ],
  [
    JSON_TEXT,
    `--unnest labels --select 'labels.name as label, list(n) as all' --to json`,
    '[\n  {"label":"bug","all":[1,3]},\n  {"label":"ui","all":[1]}\n]\n',
  ],
  [
    JSON_TEXT,
    `--where 'created >= 2024-04-01' --time-zone Europe/Vienna --select n`,
    lines({ n: 3 }),
  ],
  [
    JSON_TEXT,
    `--where 'n in $some and user.login = $me' --param some=[1,2] --param me=ada --select n`,
    lines({ n: 1 }),
  ],
  [
    JSON_TEXT,
    `--where 'n > 5' --select 'count() as n, max(n) as most'`,
    lines({ n: 0, most: null }),
  ],
  [JSON_TEXT, `--where 'n > 5' --to json`, '[]\n'],
  [JSON_TEXT, `--select n --limit 1 --to markdown`, '|   n |\n| --: |\n|   1 |\n'],
  [JSON_TEXT, `--select n --limit 1 --to html`, expect.stringMatching(/^<table>.*>1<\/td>/s)],
  [
    SALES,
    `--where 'zip = $zip and total > $least' --param zip=99999 --param least=2 --select zip`,
    lines({ zip: '99999' }),
  ],
  [
    SALES,
    `--select 'startOf(day, "month") as month, region, sum(total) as total' --pivot region`,
    lines(
      { month: '2024-01-01', North: 12.5, South: 3 },
      { month: '2024-02-01', North: 7.25, South: null },
    ),
  ],
  [SALES, `--where 'total > 99' --to csv`, 'day,region,total,zip\r\n'],
  [
    SALES,
    `--select 'region as "2024", total, day as "1"' --limit 1`,
    '{"2024":"North","total":12.5,"1":"2024-01-05"}\n',
  ],
  ['land,2024,2023\nAT,1,2\n', '--to csv', 'land,2024,2023\r\nAT,1,2\r\n'],
  ['land,2024,2023\nAT,1,2\n', '-', '{"land":"AT","2024":1,"2023":2}\n'],
  [
    'first name,n\nAda,1\n',
    "--select '`first name`, sum(n)' --sort '`first name`'",
    lines({ 'first name': 'Ada', 'sum(n)': 1 }),
  ],
  ['[id],[name]\n1,=2+2\n', '--to csv --verbatim', '[id],[name]\r\n1,=2+2\r\n'],
  [
    'x\nn:zip\n1.250:1\n',
    '--skip 1 --delimiter : --decimal , --types zip=text',
    lines({ n: 1250, zip: '1' }),
  ],
  [
    '{"id":9007199254740993,"a":[12345678901234567890]}\n{"id":9007199254740992}',
    `--where 'id = 9007199254740993'`,
    '{"id":9007199254740993,"a":[12345678901234567890]}\n',
  ],
  ['{"__proto__":1,"n":0}', `--select '1 / n as x'`, '{"x":1e999}\n'],
  ['{"__proto__":1}', '--to csv', '__proto__\r\n1\r\n'],
  ['{"data":{"items":[1]}}{"data":{"items":[2]}}', `--path .data.items --where 'F > 1'`, '2\n'],
  ['1\n2\n', `--select 'sum(F) as s'`, lines({ s: 3 })],
  [Buffer.from('\uFEFF[{"a":"é"}]', 'utf16le'), '-', lines({ a: 'é' })],
  ['', `--where 'a > 1'`, ''],
  ['{"n":9}', `issues.json - --select 'sum(n) as n'`, lines({ n: 15 })],
  [
    repeated({ a: 1 }) + lines({ a: 1.5, late: 2 }),
    `--where 'late = 2' --strict`,
    lines({ a: 1.5, late: 2 }),
  ],
  [
    repeated({ a: 1 }) + lines({ a: 1.5, late: '2024-03-01' }),
    '--shape',
    `${JSON.stringify({ a: 'number', late: 'date?' }, null, 2)}\n`,
  ],
])('answers case %#', async (input, flags, stdout) => {
  expect(await run(input, flags)).toEqual({ status: 0, stdout, stderr: '' });
});

test('marks a mistake in a text, before it prints anything', async () => {
  expect(await run(JSON_TEXT, `--where 'n = 1 and comments > "a"'`)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(
      /^anyfield: --where: comments is a number.*\n {2}n = 1 and comments > "a"\n {23}\^{3}\n$/,
    ),
  });
});

test.each([
  ['--wher x', 'Did you mean --where?'],
  ['--where', '--where needs a value'],
  ['--where --to csv', '--where needs a value'],
  ['--limit -1', 'a whole number'],
  ['--to csv --to json', 'given twice'],
  ['--to xml', 'one of table'],
  ['--time-zone Mars', 'Europe/Vienna'],
  ['--types n', 'zip=text'],
  ['--types n=text', 'cannot change n in JSON'],
  ['--delimiter ;', 'add --from csv'],
  ['absent.json', 'There is no file absent.json'],
  ['.', 'is a folder'],
  ['--unnest n', 'is not a list'],
  [`--where 'n > $least'`, '$least has been given no value'],
  [`--select 'state, count() as k' --sort n`, 'There is no field n'],
  [`--select n --having 'comments > 1'`, 'There is no field comments'],
  [`--select 'n, state' --pivot stat`, 'The columns are: n, state'],
  [`--select 'n, state' --pivot state`, 'is the last column'],
  [`--where 'stat = "open"' --strict`, 'Did you mean state?'],
])('%s is a wrong call', async (flags, message) => {
  expect(await run(JSON_TEXT, flags)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['{"a":1}\n{"a":', '-', lines({ a: 1 }), 'Line 2: The JSON that starts here is cut off'],
  ['<!DOCTYPE html>\n<p>Bad gateway', '-', '', 'HTML'],
  [Buffer.from([0x1f, 0x8b, 8, 0, 0]), '-', '', 'gzip'],
  ['{"a":"x"}', `--select 'number(a)'`, '', '"x"'],
  [
    SALES + SALES.split('\n')[1],
    `--select 'day, region, total' --pivot region`,
    '',
    'such as sum(total)',
  ],
  [
    repeated({ a: 1 }) + lines({ a: 1, b: 2 }),
    '--to csv',
    `a\r\n${'1\r\n'.repeat(1000)}`,
    'Row 1001 of the output has the key b',
  ],
  [
    repeated({ a: { b: 1 } }) + lines({ a: 'x' }),
    '--to csv',
    `a.b\r\n${'1\r\n'.repeat(1000)}`,
    'has the key a',
  ],
])(
  'bad data is one line and status 1, after the rows before it (%#)',
  async (input, flags, stdout, message) => {
    const result = await run(input, flags);
    expect([result.status, result.stdout, result.stderr.split('\n')]).toEqual([
      1,
      stdout,
      [expect.stringContaining(message), ''],
    ]);
  },
);

test.each([
  ['Sales\na,b\n1,2\n', '-', 0, lines({ a: 1, b: 2 })],
  [Buffer.from('a\n\x80 \xe9\n', 'latin1'), '-', 0, lines({ a: '€ é' })],
  [
    Buffer.from(`a\n${'x\n'.repeat(50_000)}\xe9`, 'latin1'),
    `--where 'a != "x"'`,
    0,
    lines({ a: 'é' }),
  ],
  [
    Buffer.concat([Buffer.from('a\né\n'), Buffer.from([0xe9, 10])]),
    `--select 'count() as n'`,
    1,
    lines({ n: 2 }),
  ],
  ['{"total":1,"data":{"tags":["x"],"items":[{"a":1}]}}', '-', 0, lines({ a: 1 })],
  ['a;b\n1,250;x\n', '-', 0, lines({ a: 1.25, b: 'x' })],
  ['Bad gateway', '-', 0, ''],
  [
    `the zip\n${'1\n'.repeat(1000)}007\n`,
    "--select 'count(`the zip`) as n'",
    1,
    lines({ n: 1001 }),
  ],
  [
    repeated({ on: '2024-03-01' }) + lines({ on: '2024-03-02T10:00Z' }),
    `--where 'on = 2024-03-02'`,
    1,
    lines({ on: '2024-03-02T10:00Z' }),
  ],
])('the flag that a message names settles it (%#)', async (input, flags, status, stdout) => {
  const first = await run(input, flags);
  const [, hint] = /add (--.*)\n$/.exec(first.stderr);
  expect([first.status, (await run(input, `${flags} --strict`)).status]).toEqual([status, 1]);
  expect(await run(input, `${flags} ${hint} --strict`)).toEqual({
    status: 0,
    stdout,
    stderr: '',
  });
});

test.each([
  [JSON_TEXT, `--where 'user.logn = "ada"'`, 'There is no field logn. Did you mean login?'],
  [JSON_TEXT, `--where 'labels.some(nam = "bug")'`, 'Did you mean name?'],
  [JSON_TEXT, `--select n --sort coments`, 'Did you mean comments?'],
  [JSON_TEXT, '--unnest lables', 'Did you mean labels?'],
  [repeated({ title: 'a' }, 1500), `--select 'count(titel)'`, 'Did you mean title?'],
  ['name,n\n', '--select nam', 'Did you mean name?'],
  [
    repeated({ n: 1 }) + repeated({ n: '1' }, 2),
    `--where 'n = 2'`,
    'n holds numbers in the first rows, but row 1001 has "1"',
  ],
])('warns once (%#)', async (input, flags, message) => {
  const { status, stderr } = await run(input, flags);
  expect([status, stderr.split('\n')]).toEqual([0, [expect.stringContaining(message), '']]);
  expect((await run(input, `${flags} --strict`)).status).toBeGreaterThan(0);
});

describe('in a pipe', () => {
  test('prints a row while more may come, and ends at its limit though the input stays open', async () => {
    const { child, ended } = startCommand(['--limit', '2']);
    child.stdin.write(lines({ a: 1 }));
    await once(child.stdout, 'data');
    child.stdin.write(lines({ a: 2 }));
    expect(await ended).toEqual({ status: 0, stdout: lines({ a: 1 }, { a: 2 }), stderr: '' });
  });

  test('finds a mistake in a text though the input stays open', async () => {
    const { child, ended } = startCommand(['--where', 'a > "x"']);
    child.stdin.write(lines({ a: 1 }));
    expect((await ended).status).toBe(2);
  });

  test('ends quietly when its reader has had enough', async () => {
    const line = `yes '{"a":1}' 2>/dev/null | { anyfield; echo "status $?" >&2; } | head -n 1`;
    expect(await runInShell(line)).toEqual({
      status: 0,
      stdout: lines({ a: 1 }),
      stderr: 'status 0\n',
    });
  });

  test('gives a slow reader every row', async () => {
    const { stdout } = await runInShell(
      `anyfield '${datasetPath('zipcodes.csv')}' | { sleep 1; wc -l; }`,
    );
    expect(Number(stdout)).toBe(42_049);
  });
});

describe('in a terminal', () => {
  test('draws a table that fits', async () => {
    const { status, stdout } = await runInTerminal('anyfield issues.json', folder, 50);
    const widths = stdout
      .trimEnd()
      .split('\n')
      .map((line) => line.length);
    expect([status, stdout[0], Math.max(...widths)]).toEqual([0, '┌', 50]);
  });

  test.each(['table', 'jsonl', 'json', 'csv', 'markdown', 'html'])(
    'data stays text as %s, and in a warning',
    async (format) => {
      const hostile = '\x1b]0;x\x07\x9b2J\u202e\rz';
      writeFileSync(
        join(folder, 'hostile.json'),
        lines({ [`a${hostile}`]: hostile, [hostile]: [{ b: 1 }] }),
      );
      const { stdout } = await runInTerminal(`anyfield hostile.json --to ${format}`, folder, 200);
      expect(stdout).toContain('warning');
      expect(stdout.replaceAll(/\r?\n/g, '')).not.toMatch(/[\p{Cc}\u202e]/u);
    },
  );

  test('shows the help where there is no input', async () => {
    expect(await runInTerminal('anyfield')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Usage/),
    });
    expect(await runInTerminal('anyfield --limit 1')).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^Usage.*There is no input/s),
    });
  });

  test('shows progress on long work and erases it, but shows none in a pipe', async () => {
    const slow = `{ echo '{"a":1}'; sleep 3; echo '{"a":2}'; } | anyfield --select 'count()' --to jsonl`;
    const [terminal, pipe] = await Promise.all([runInTerminal(slow), runInShell(slow)]);
    expect(terminal.stdout).toBe('\r\x1b[KRead 0.0 MB\r\x1b[K{"count()":2}\n');
    expect(pipe.stderr).toBe('');
  });
});

test('-h fits a screen, and --version is that of the package', async () => {
  const help = (await run('', '-h')).stdout.trimEnd().split('\n');
  expect(help.length).toBeLessThan(24);
  expect(help.filter((line) => line.length > 80)).toEqual([]);
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect((await run('', '--version')).stdout).toBe(`${version}\n`);
});
