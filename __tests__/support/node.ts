import { execFile, spawnSync } from 'node:child_process';
import { ROOT } from './data';

/** Runs a module in a fresh Node, against the built package, and parses what it prints. */
export function runInNode(source, flags = [], env = {}) {
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [...flags, '--input-type=module', '--eval', source],
    { cwd: ROOT, encoding: 'utf8', env: { ...process.env, ...env } },
  );
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Runs a program from `examples`. Not synchronously, since it may call a server in this process. */
export const runProgram = (name, ...args) =>
  new Promise((resolve) => {
    const command = ['--import', 'tsx', `examples/${name}.ts`, ...args];
    execFile(
      process.execPath,
      command,
      { cwd: ROOT, maxBuffer: 2 ** 26 },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
