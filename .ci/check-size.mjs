// What some imports add to a user's bundle, as their bundler would build it.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** Only the core has budgets. The other sizes are printed for the docs. */
const IMPORTS = [
  ['anyfield', 'toFn, isSField', 1_499],
  ['anyfield', 'F'],
  ['anyfield', 'F, toFn, SView', 11_450],
  ['anyfield/sequence', 'Sequence, count, sum'],
  ['anyfield/table', 'toText'],
  ['anyfield/read', 'readCSV'],
  ['anyfield/shape', 'shapeFrom'],
  ['anyfield/filter', 'parseFilter'],
  ['anyfield/sql', 'postgres'],
];

for (const [entry, names, budget] of IMPORTS) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${names} } from '${entry}';`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  const allowed = budget ? `, of ${budget} allowed` : '';
  console.log(`{ ${names} } from ${entry}: ${size} bytes minified and gzipped${allowed}.`);
  if (!budget) continue;

  const dependencies = Object.keys(metafile.inputs).filter((path) => path.includes('node_modules'));
  assert.deepEqual(dependencies, [], 'The core must import no dependency.');
  assert.ok(size <= budget, `{ ${names} } is over its byte budget.`);
}
