import { spawn } from 'node:child_process';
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
export async function runInTerminal(line, cwd, columns = 80) {
  const command = defining(`stty cols ${columns} -onlcr; ${line}`);
  return start('script', ['--quiet', '--return', '--command', command, '/dev/null'], cwd).ended;
}
