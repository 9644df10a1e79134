// Checks the package as a user gets it: from a tarball of `dist`, and from a git URL (the committed HEAD).
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const { name, version, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.keys(exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => name + path.slice(1));

const program = (load) => `(async () => {
  const api = {};
  for (const entry of ${JSON.stringify(entries)}) Object.assign(api, await ${load}(entry));
  const { F, SView } = api;
  console.log(JSON.stringify(SView(F.a.add(1)).toArray([{ a: 1 }])));
})()`;

function checkInstall(label, specifier) {
  const project = mkdtempSync(join(scratch, 'project-'));
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', '--loglevel=error', specifier);
  for (const load of ['import', 'require']) {
    // Early releases of Node 20 cannot require an ES module, and neither can Jest.
    const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
    assert.equal(run(project, 'node', ...flags, '--eval', program(load)), '[[2]]\n');
  }
  writeFileSync(join(project, 'rows.csv'), 'a;b\n1,5;x\n');
  const command = join(project, 'node_modules/.bin/anyfield');
  assert.equal(
    run(project, command, 'rows.csv', '--select', 'a * 2 as n', '--to', 'csv'),
    'n\r\n3\r\n',
  );
  assert.equal(run(project, command, '--version'), `${version}\n`);
  console.log(`Installed from ${label}: import, require and the command all work.`);
}

const scratch = mkdtempSync(join(tmpdir(), 'anyfield-'));
try {
  run('.', 'npm', 'pack', '--ignore-scripts', '--loglevel=error', '--pack-destination', scratch);
  const tarball = join(scratch, `${name}-${version}.tgz`);
  execFileSync('npx', ['publint', '--strict', tarball], { stdio: 'inherit' });
  execFileSync('npx', ['attw', tarball], { stdio: 'inherit' });
  checkInstall('a tarball', tarball);
  checkInstall('git', `git+${pathToFileURL('.')}`);
} finally {
  rmSync(scratch, { recursive: true });
}
