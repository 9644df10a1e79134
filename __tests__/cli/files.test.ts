import { gzipSync } from 'node:zlib';
import { jsonLines as lines, runCommand, splitFlags, useFolder } from '../support/command';

const many = (line) => `${line}\n`.repeat(1000);
const DAYS = 'day\n27.02.2024\n15.03.2024\n02.01.2025\n';
const MARKED = 'v\n9\nNA\n10\n8\n';
const MICROSECONDS = lines(
  { at: '2024-03-01T10:00:00.000002Z' },
  { at: '2024-03-01T11:00:00.000001+01:00' },
  { at: '2024-03-01T10:00:00.000001Z' },
);
const folder = useFolder({
  'a.csv': 'id,n\n1,5\n',
  'b.csv': 'n,id\n6,1\n7,A7\n',
  'long.csv': `id,n\n${many('1,5')}`,
  'upper.csv': 'ID,n\n2,6\n',
  'a.csv.gz': Buffer.concat([gzipSync('id,n\n1,5\n'), gzipSync('2,6\n')]),
});
const run = (input, flags) => runCommand(input, splitFlags(flags), folder);

test.each([
  ['', 'a.csv b.csv', lines({ id: '1', n: 5 }, { id: '1', n: 6 }, { id: 'A7', n: 7 })],
  ['n,id\n6,x\n', `a.csv - --select id -r`, '1\nx\n'],
  ['', 'a.csv.gz -r', '1\t5\n2\t6\n'],
  [gzipSync('{"a":1}'), '-', lines({ a: 1 })],
  ['1,x\n', '--header n,s', lines({ n: 1, s: 'x' })],
  ['{"R":[{"I":[1]},{"I":[2]}]}', `--path '.R[].I[]'`, '1\n2\n'],
  [`v,w\n${many('1,1')}NA,2\n`, `--select 'count(), sum(w)' -r`, '1001\t1002\n'],
  [MARKED, `--select 'count()' -r`, '4\n'],
  [MARKED, `--types v=text --sort v -r`, '10\n8\n9\nNA\n'],
  [DAYS, `--where 'day ~ "2025"'`, lines({ day: '02.01.2025' })],
  [DAYS, `--where 'day = "15.03.2024"' --select day`, lines({ day: '15.03.2024' })],
  [DAYS, `--types day=text --sort day -r`, '02.01.2025\n15.03.2024\n27.02.2024\n'],
  [DAYS, `--types day=date --limit 1`, lines({ day: '2024-02-27' })],
  [
    'at\n2024-03-01\n2024-03-02T03:00Z\n',
    `--time-zone America/New_York --select 'startOf(at, "day"), count()' -r`,
    '2024-03-01\t2\n',
  ],
  [
    'at\n2024-03-01 00:30\n',
    `--input-zone Europe/Vienna --where 'at = 2024-02-29'`,
    lines({ at: '2024-03-01 00:30' }),
  ],
  [MICROSECONDS, `--select 'countDistinct(at)' -r`, '2\n'],
  [
    MICROSECONDS,
    `--sort at --distinct at -r`,
    '2024-03-01T11:00:00.000001+01:00\n2024-03-01T10:00:00.000002Z\n',
  ],
  [
    MICROSECONDS,
    `--select 'at, count()' --sort at -r`,
    '2024-03-01T10:00:00.000001Z\t2\n2024-03-01T10:00:00.000002Z\t1\n',
  ],
  [lines({ a: 1 }, { a: '2' }), `--select 'sum(number(a))' -r`, '3\n'],
  ['{"version":"1","keywords":[{"a":1},{"a":2}]}', '--select version -r', '1\n'],
])('answers case %# with no warning', async (input, flags, stdout) => {
  expect(await run(input, flags)).toEqual({ status: 0, stdout, stderr: '' });
});

test.each([
  [DAYS, `--sort day -r`, '27.02.2024\n15.03.2024\n02.01.2025\n'],
  [DAYS, `--select day --sort -day --limit 1 -r`, '02.01.2025\n'],
  [DAYS, `--where 'day between 2024-03-01 and 2024' -r`, '15.03.2024\n'],
  [
    DAYS,
    `--where 'day >= "2024-03-01" and day in (2024-03-15, 2025)' -r`,
    '15.03.2024\n02.01.2025\n',
  ],
  [
    DAYS,
    `--select 'min(day), max(day), (max(day) - min(day)) / 1d' -r`,
    '2024-02-27\t2025-01-02\t310\n',
  ],
  [DAYS, `--select 'year(day), count()' -r`, '2024\t2\n2025\t1\n'],
  [lines({ d: 'Mar 1 2000' }, { d: 'Apr 1 2000' }), `--select 'max(d)' -r`, '2000-04-01\n'],
  [
    'at\n2001/01/31 00:47\n2001/01/31 13:05\n',
    `--where 'at > 2001-01-31T12:00' -r`,
    '2001/01/31 13:05\n',
  ],
])('dates in another format are dates, with a note (%#)', async (input, flags, stdout) => {
  expect(await run(input, `${flags} --strict`)).toEqual({
    status: 0,
    stdout,
    stderr: expect.stringMatching(/^anyfield: note: \w+ is read as dates.*\n$/),
  });
});

test.each([
  [MARKED, `--select 'max(v)' -r`, 2, '10\n'],
  [MARKED, `--sort v -r`, 2, '8\n9\n10\n\n'],
  [MARKED, `--where 'v > 8' -r`, 2, '9\n10\n'],
  [MARKED, `--select 'mean(v)' -r`, 2, '9\n'],
  ['d\n2024-03-01\n-\n\\N\n', `--select 'max(d)' -r`, 2, '2024-03-01\n'],
  [`v\n${many('1')}n/a\n`, `--select 'sum(v)' -r`, 1, '1000\n'],
  ['1,2.5\n4,5.5\n', '-r', 0, '1\t2.5\n4\t5.5\n'],
  ['a,b,c\n1,2\n3,4,5\n', '-r', 1, '1\t2\t\n3\t4\t5\n'],
  ['a,b\n1,"5\\" nail"\n', '-r', 1, '1\t5" nail\n'],
  ['a\tb\n1\t"big\n2\tsmall"\n', '-r', 1, '1\t"big\n2\tsmall"\n'],
  ['a,b\n1,2\n# checked\n3,4\n', '-r', 1, '1\t2\n3\t4\n'],
  ['ort;n\nGraz;291.134\n', '-r', 0, 'Graz\t291134\n'],
  ['', `long.csv b.csv --select 'countDistinct(id)' -r`, 0, '2\n'],
  ['at\n2024-03-01 23:30\n', `--time-zone Europe/Vienna --select 'day(at)' -r`, 0, '1\n'],
  [
    '{"name":"x","packages":{"a":{"v":1},"b":{"v":2},"c":{"v":3}}}',
    `--select 'count()' -r`,
    0,
    '3\n',
  ],
])('following the advice for case %# settles it', async (input, flags, status, stdout) => {
  const first = await run(input, flags);
  const [, advice] = [...first.stderr.matchAll(/add (--.*)/g)].at(-1);
  expect([first.status, await run(input, `${flags} ${advice} --strict`)]).toEqual([
    status,
    { status: 0, stdout, stderr: '' },
  ]);
});

test('dates that leave day and month open are an error that shows both formats', async () => {
  const input = 'at\n01/02/2024 10:30\n';
  const { status, stderr } = await run(input, '--sort at');
  const calls = stderr.match(/date\(.*?\)/g);
  const { stdout } = await run(input, `--select '${calls}' -r`);
  expect([status, stdout]).toEqual([2, '2024-02-01T10:30:00.000Z\t2024-01-02T10:30:00.000Z\n']);
});

test.each([
  [lines({ a: 1 }, { a: '2' }, { a: 3 }), `--where 'a = 2'`, 'write number(a)'],
  ['', `a.csv upper.csv`, 'has the column ID where another file has id'],
  ['x\n1\n', `a.csv - --select 'sum(n)'`, 'has no column n'],
  [lines({ created: 1717200000 }), `--select 'date(created)'`, 'date(created, "seconds")'],
  [
    'name\nford pinto\n',
    `--where 'name ~ "^ford (pinto|torino)"'`,
    'matches "^ford (pinto|torino)"',
  ],
  ['a,b\n1,2\n', `--to csv --delimiter ;`, "change the flag to --delimiter ','"],
  ['d\n12/31/99\n1/2/00\n', `--sort d`, 'years of two digits'],
  [`${DAYS}soon\n`, `--select 'max(day)'`, 'mostly dates, but also "soon"'],
])('case %# gets a warning', async (input, flags, message) => {
  const { status, stderr } = await run(input, flags);
  expect([status, stderr.split('\n')]).toEqual([0, [expect.stringContaining(message), '']]);
  expect((await run(input, `${flags} --strict`)).status).toBeGreaterThan(0);
});

test.each([
  [[1, '2', 3], '3'],
  [[9, 'NA', 10], '10'],
  [['2019-05-15T15:19:25Z', 1717200000], '2024-06-01T00:00:00.000Z'],
])(
  'the expression that a warning gives for the mixed values %j reads them all',
  async (values, most) => {
    const input = lines(...values.map((a) => ({ a })));
    const [, advice] = /write (.*)/.exec((await run(input, `--select 'max(a)'`)).stderr);
    expect(await run(input, `--select 'max(${advice})' -r`)).toEqual({
      status: 0,
      stdout: `${most}\n`,
      stderr: '',
    });
  },
);

test('rows after the sample give the same answers, though only their used fields are read', async () => {
  const rows = Array.from({ length: 3000 }, (_, id) => ({
    id,
    user: { name: `u${id % 3}`, age: id % 50 },
    tags: ['a'],
  }));
  const last = await run(
    lines(...rows),
    `--where 'user.age = 49 and tags contains "a"' --select 'user.name, user as u' --sort -id --limit 1`,
  );
  expect(last).toEqual({
    status: 0,
    stdout: lines({ 'user.name': 'u2', u: rows[2999].user }),
    stderr: '',
  });

  const csv = `id,name,price\n${rows.map(({ id }) => `${id},"Ng, Jo",${id % 2 ? '1.50' : '2'}\n`).join('')}`;
  expect((await run(csv, `--where 'id between 2000 and 2001' --sort -id --to csv`)).stdout).toBe(
    'id,name,price\r\n2001,"Ng, Jo",1.5\r\n2000,"Ng, Jo",2\r\n',
  );
});
