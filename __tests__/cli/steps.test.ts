import { jsonLines as lines, runCommand, splitFlags, useFolder } from '../support/command';

const CARS =
  'name,origin,power\npinto,US,90\ngolf,EU,70\ntorino,US,140\nbeetle,EU,46\nnova,US,140\n';
const ORDERS = 'id,customer_id,total\n1,7,10\n2,8,5\n3,7,1\n';
const folder = useFolder({
  'customers.json': JSON.stringify([
    { id: 7, country: 'AT' },
    { id: 8, country: 'DE' },
  ]),
  'some.csv': 'id,country\n7,AT\n7,CH\n',
  'codes.json': '[{"id":"7","country":"AT"},{"id":"8","country":"DE"}]',
});
const run = (input, flags) => runCommand(input, splitFlags(flags), folder);
const repeated = (row) => lines(row).repeat(1000);

test.each([
  [
    CARS,
    `--select '*, power * 2 as b' --limit 1`,
    lines({ name: 'pinto', origin: 'US', power: 90, b: 180 }),
  ],
  [
    CARS,
    `--select 'power + 1 as p, *, lower(origin) as origin' --limit 1`,
    lines({ p: 91, name: 'pinto', origin: 'us', power: 90 }),
  ],
  [
    repeated({ a: 0 }) + lines({ a: 1, late: 2 }),
    `--select '*, a * 2 as b' --where 'a > 0'`,
    lines({ a: 1, late: 2, b: 2 }),
  ],
  [lines({ a: 1, u: { x: 2, y: 3 } }), `--select 'u.*, a'`, lines({ 'u.x': 2, 'u.y': 3, a: 1 })],
  [
    CARS,
    `--select 'origin, count() as n' --annotate 'round(100 * n / sum(n), 1) as percent' -r`,
    'US\t3\t60\nEU\t2\t40\n',
  ],
  [
    CARS,
    `--select 'origin, count()' --annotate 'count() / sum(count())' --sort 'count()' --to tsv`,
    'origin\tcount()\tcount() / sum(count())\nEU\t2\t0.4\nUS\t3\t0.6\n',
  ],
  [
    CARS,
    `--select name --annotate 'rank() as r' --sort -power --per origin -r`,
    'torino\t1\nnova\t1\npinto\t3\ngolf\t1\nbeetle\t2\n',
  ],
  [
    CARS,
    `--select name --annotate 'running(sum(power)) as s' --sort -s --limit 2 -r`,
    'nova\t486\nbeetle\t346\n',
  ],
  [
    CARS,
    `--annotate 'power - mean(power) as d' --annotate 'd > 0 as above' --having above --drop 'd, origin, power, above' -r`,
    'torino\nnova\n',
  ],
  [CARS, `--select name --sort -power --limit 1 --per origin -r`, 'torino\ngolf\n'],
  [CARS, `--select name --limit 1 --per origin -r`, 'pinto\ngolf\n'],
  [CARS, `--select name --sort power --distinct origin -r`, 'beetle\npinto\n'],
  [CARS, `--select 'distinct origin, power > 100' -r`, 'US\tfalse\nEU\tfalse\nUS\ttrue\n'],
  [
    lines({ a: [1] }, { a: [1] }, { a: [1], b: 1 }),
    `--distinct '*'`,
    lines({ a: [1] }, { a: [1], b: 1 }),
  ],
  ['distinct,b\n2,x\n2,x\n', `--select 'distinct * 2, b' -r`, '4\tx\n4\tx\n'],
  [lines({ a: 1, u: { x: 2, y: 3 } }), `--drop 'a, u.x'`, lines({ u: { y: 3 } })],
  [
    CARS,
    `--select 'origin, count() as n' --sort 'count() desc' --having 'COUNT(*) > 2'`,
    lines({ origin: 'US', n: 3 }),
  ],
  [
    CARS,
    `--select 'origin as o, count() as n' --sort 'min(power), origin' --having 'max(power) > 1' -r`,
    'EU\t2\nUS\t3\n',
  ],
  [
    lines({ a: 1, l: [] }, { a: 2, l: [5] }),
    `--unnest l --keep-empty`,
    lines({ a: 1, l: null }, { a: 2, l: 5 }),
  ],
  [
    ORDERS,
    `--join customers.json --on 'customer_id = id' --as customer --select 'customer.country, sum(total)' -r`,
    'AT\t11\nDE\t5\n',
  ],
  [
    ORDERS,
    `--join customers.json --on 'customers.id = customer_id' --limit 1 --to csv`,
    'id,customer_id,total,customers.id,customers.country\r\n1,7,10,7,AT\r\n',
  ],
  [
    'id\n8\n',
    `--join customers.json --on id`,
    lines({ id: 8, customers: { id: 8, country: 'DE' } }),
  ],
  [
    lines({ a: 'x\ny', u: { n: 1 } }, { a: null }),
    `--to vertical`,
    'a    x\\u000ay\nu.n  1\n\na\n',
  ],
  ['"a b"\n"c"\n', `--from json -r`, 'a b\nc\n'],
  ['{"a":1e999,"b":-0,"c":[-1e999]}', '-', '{"a":1e999,"b":-0,"c":[-1e999]}\n'],
  ['{"a":-0}', `--select 'a, a * 1 as b'`, '{"a":-0,"b":0}\n'],
  ['[{"t":"Star"},{"t":1776}]', `--where 't ~ "star"'`, lines({ t: 'Star' })],
  [
    '[{"t":"Star"},{"t":1776}]',
    `--select 'upper(t), t.startsWith("17"), t matches "7+"' -r`,
    'STAR\tfalse\tfalse\n1776\ttrue\ttrue\n',
  ],
  [
    'n,day,note\n9,27.02.2024,x\n10,01.03.2024,\n9,,x\n',
    '--describe',
    lines(
      { field: 'n', type: 'int', missing: 0, distinct: 2, min: 9, max: 10, example: 9 },
      {
        field: 'day',
        type: 'date',
        missing: 1,
        distinct: 2,
        min: '27.02.2024',
        max: '01.03.2024',
        example: '27.02.2024',
      },
      { field: 'note', type: 'text', missing: 1, distinct: 1, min: 'x', max: 'x', example: 'x' },
    ),
  ],
  ['', `--select '*' --annotate 'count() as n' --distinct '*'`, ''],
])('answers case %#', async (input, flags, stdout) => {
  expect(await run(input, flags)).toEqual({ status: 0, stdout, stderr: '' });
});

test('--limit with --per gives what a whole sort does, over many batches', async () => {
  const rows = Array.from({ length: 9000 }, (_, id) => ({
    id,
    group: (id * 7) % 13,
    score: (id * 31) % 100,
  }));
  const counts = Array(13).fill(0);
  const best = rows
    .toSorted((a, b) => b.score - a.score)
    .filter(({ group }) => ++counts[group] <= 9);
  expect((await run(lines(...rows), '--sort -score --limit 9 --per group')).stdout).toBe(
    lines(...best),
  );
});

test.each([
  [
    ORDERS,
    `--join some.csv --on 'customer_id = id' --select id -r`,
    '1\n1\n2\n3\n3\n',
    /2 rows matched several.*\n.*1 row matched nothing/,
  ],
  ['a\n=1+1\n@x\n-5\n', '--to tsv', "a\n'=1+1\n'@x\n-5\n", /2 cells such as "=1\+1".*--verbatim/],
  ['a,b\n1,2\n3\n4,5\n6\n', '--skip-bad --select a -r', '1\n4\n', /skipped 2 rows, on lines 3, 5/],
  ['{"a":1}\noops\n{"a":2}', '--skip-bad -r', '1\n2\n', /skipped 1 row, on line 2/],
  [
    repeated({ u: { x: 0 } }) + lines({ u: { x: 1, y: 2 } }),
    `--where 'u.x = 1' --select 'u.*' -r`,
    '1\n',
    /leaves out y/,
  ],
])('counts what it changed or left out (%#)', async (input, flags, stdout, warning) => {
  expect(await run(input, flags)).toEqual({
    status: 0,
    stdout,
    stderr: expect.stringMatching(warning),
  });
  expect((await run(input, `${flags} --strict`)).status).toBe(1);
});

test('keys of different types are an error, whose advice works', async () => {
  const { status, stderr } = await run(ORDERS, `--join codes.json --on 'customer_id = id'`);
  const [, on] = /write ('.*')\n/.exec(stderr);
  const fixed = await run(ORDERS, `--join codes.json --on ${on} --select codes.country -r`);
  expect([status, fixed]).toEqual([2, { status: 0, stdout: 'AT\nDE\nAT\n', stderr: '' }]);
});

test.each([
  ['--per origin', 'no effect without --annotate or --limit'],
  ['--join some.csv', 'needs one --on'],
  [`--join some.csv --on 'power = idd'`, 'Did you mean id?'],
  ['-r --to csv', 'do not go together'],
  ['--where --limit=1', '--where needs a value'],
  [`--select 'name, rank()'`, 'Put this column in --annotate'],
  [`--annotate 'rank() as r'`, 'Add a --sort'],
  ['--drop nam', 'Did you mean name?'],
  [`--select 'distinct origin,'`, '--select'],
  ['--entries', 'takes no --entries'],
])('%s is a wrong call', async (flags, message) => {
  expect(await run(CARS, flags)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['{"a":"x"}', `--select 'number(a)'`, 'number(a) does not work on row 1, where a is "x"'],
  ['{"a":1}\n{"a":"x"}', `--select 'sum(a)'`, 'sum(a) does not work on row 2, where a is "x"'],
  ['{"a":"x"}\n{"a":[1]}', `--where 'lower(a) = "y"'`, 'row 2, where a is a list'],
  ['{"a":"x"}', `--sort 'date(a)'`, 'row 1, where a is "x"'],
  ['{"a":[1]}\n{"a":1}', `--unnest a --select 'count()'`, '--unnest a does not work on row 2'],
])(
  'an error on a row speaks of the flag, and not of the library (%#)',
  async (input, flags, message) => {
    const { status, stderr } = await run(input, flags);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/F\.|as(Number|Date)|apply\(|summarize/);
  },
);
