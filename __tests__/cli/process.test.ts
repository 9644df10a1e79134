// The command as a process: its pipes, its files and its memory.
import { once } from 'node:events';
import {
  COMMAND,
  runInShell,
  runInTerminal,
  start,
  startCommand,
  useFolder,
} from '../support/command';

const folder = useFolder({
  'wide.csv': `id,text\n${`1,${'x'.repeat(60_000)}\n`.repeat(1000)}`,
  'many.jsonl': Array.from(
    { length: 700_000 },
    (_, id) => `{"id":${id},"group":${id % 7},"name":"row ${id}"}\n`,
  ).join(''),
  'short.csv': `a\n${'1234567\n'.repeat(500)}`,
});
const inLittleMemory = (...args) =>
  start(process.execPath, ['--max-old-space-size=40', COMMAND, ...args], folder).ended;

test.each([
  ['wide.csv', '--select', 'count()', '-r', /^1000\n$/],
  [
    'many.jsonl',
    '--sort',
    '-id',
    '--limit',
    '1',
    '--per',
    'group',
    '--select',
    'id',
    '-r',
    /^699999\n(\d+\n){6}$/,
  ],
  ['many.jsonl', '--describe', /"distinct":"10000\+"/],
])('%s %s %s runs in constant memory', async (...args) => {
  const stdout = expect.stringMatching(args.pop());
  expect(await inLittleMemory(...args)).toEqual({ status: 0, stdout, stderr: '' });
});

test.each([[['--sort', 'name']], [['--select', 'name, count()']], [['--to', 'table']]])(
  '%j stops with a clear message before the heap runs out',
  async (flags) => {
    expect(await inLittleMemory('many.jsonl', ...flags)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^anyfield: .* do not fit in 40 MB.*\n$/),
    });
  },
);

test('output that is cut short by a full file is an error', async () => {
  expect(await runInShell('ulimit -f 8; anyfield short.csv > out.jsonl', folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cannot be written'),
  });
});

test('all rows are printed though standard error was closed', async () => {
  const { child, ended } = startCommand(['--select', 'a, b', '--where', 'a > 0']);
  child.stderr.destroy();
  child.stdin.end(`${'{"a":1}\n'.repeat(1000)}{"a":"2"}\n${'{"a":1}\n'.repeat(50_000)}`);
  const { status, stdout } = await ended;
  expect([status, stdout.split('\n').length]).toEqual([0, 51_002]);
});

test.each(['{"a":1}', 'a\\n1'])(
  '--limit ends the reading of a named pipe that stays open: %s',
  async (text) => {
    const line = `rm -f pipe; mkfifo pipe; exec 3<>pipe; printf '${text}\\n' >&3; anyfield pipe --limit 1`;
    expect(await runInShell(line, folder)).toEqual({ status: 0, stdout: '{"a":1}\n', stderr: '' });
  },
);

test('CSV from a slow pipe is printed as it comes, and a late cell of another type is no error', async () => {
  const { child, ended } = startCommand(['-']);
  child.stdin.write('id\n1\n');
  await once(child.stdout, 'data');
  child.stdin.end('A7\n');
  expect(await ended).toEqual({
    status: 0,
    stdout: '{"id":1}\n{"id":"A7"}\n',
    stderr: expect.stringContaining('text from here on'),
  });
});

test('a table in a terminal grows as the rows come', async () => {
  // Each row is sent only once the one before it is on the screen.
  const line = `seen() { until grep -q "^$1" screen; do sleep 0.1; done; }
    { echo '{"name":"one"}'; seen '│ one'; echo '{"name":"two"}'; seen '│ two'; echo '{"name":"the third"}'; } | anyfield`;
  const { stdout } = await runInTerminal(line, folder, 80, 'screen');
  expect(stdout.split('\n')).toEqual(
    [
      '┌──────┐',
      '│ name │',
      '├──────┤',
      '│ one  │',
      '│ two  │',
      '└──────┘',
      '┌───────────┐',
      '│ name      │',
      '├───────────┤',
      '│ the third │',
      '└───────────┘',
      '',
    ].map((text) => expect.stringContaining(text)),
  );
});
