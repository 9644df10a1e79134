// Node's modules for streams, terminals and V8 take a third of its start-up time to load, and most calls
// need none of them. So they are reached only through this file, on first use.
import { fstatSync } from 'node:fs';
import { createRequire } from 'node:module';

interface Modules {
  net: typeof import('node:net');
  stream: typeof import('node:stream');
  tty: typeof import('node:tty');
  v8: typeof import('node:v8');
  vm: typeof import('node:vm');
  zlib: typeof import('node:zlib');
}

let load: NodeJS.Require | undefined;

export const nodeModule = <Name extends keyof Modules>(name: Name): Modules[Name] =>
  (load ??= createRequire(__filename))(`node:${name}`);

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

export const isTerminal = (descriptor: number): boolean =>
  (process.platform === 'win32' || fstatSync(descriptor).isCharacterDevice()) &&
  nodeModule('tty').isatty(descriptor);
