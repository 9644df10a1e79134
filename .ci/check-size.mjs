// The byte budget of the core, as a user's bundler would build it.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const BUDGET = 11_400;

const { outputFiles, metafile } = await build({
  stdin: { contents: "export { F, toFn, SView } from 'anyfield';", resolveDir: '.' },
  bundle: true,
  minify: true,
  format: 'esm',
  metafile: true,
  write: false,
});
const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
const dependencies = Object.keys(metafile.inputs).filter((path) => path.includes('node_modules'));

console.log(`{ F, toFn, SView }: ${size} bytes minified and gzipped, of ${BUDGET} allowed.`);
assert.deepEqual(dependencies, [], 'The core must import no dependency.');
assert.ok(size <= BUDGET, 'The core is over its byte budget.');
