import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './data';

export const COMMAND = join(ROOT, 'dist/command.cjs');

/** A running process, and `ended`, which gives its status and all that it printed. */
export function start(program, args, cwd) {
  const child = spawn(program, args, { cwd });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
  // The command may rightly end before it has read all that it was given.
  child.stdin.on('error', () => {});
  const ended = new Promise((resolve) =>
    child.on('close', (status) => resolve({ status, ...printed })),
  );
  return { child, ended };
}

export const startCommand = (args, cwd) => start(process.execPath, [COMMAND, ...args], cwd);

export function runCommand(input, args, cwd) {
  const { child, ended } = startCommand(args, cwd);
  child.stdin.end(input);
  return ended;
}

const defining = (line) => `anyfield() { '${process.execPath}' '${COMMAND}' "$@"; }; ${line}`;

/** A line for a shell in which `anyfield` is the built command. */
export const runInShell = (line, cwd) => start('sh', ['-c', defining(line)], cwd).ended;

/** The same under a pseudo-terminal, from util-linux's `script`. Both of its streams come as `stdout`. */
export async function runInTerminal(line, cwd, columns = 80, log = '/dev/null') {
  const command = defining(`stty cols ${columns} -onlcr; ${line}`);
  return start('script', ['--quiet', '--return', '--flush', '--command', command, log], cwd).ended;
}

/** Flags as a shell would split them, where only single quotes are used. */
export const splitFlags = (text) =>
  [...text.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);

export const jsonLines = (...rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

/** A temporary folder with these files, which is removed after the tests. */
export function useFolder(files) {
  const folder = mkdtempSync(join(tmpdir(), 'command-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}
