// Checks that the imports in `src` point one way, types included, and that they form no cycle.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

/**
 * The order of each folder's subfolders. A subfolder may import only from those before it.
 * Names that share a string are on one level, and may not import each other.
 */
const LAYERS = {
  '.': ['core', 'internal', 'functions', 'modules', 'cli'],
  core: ['values', 'ast', 'operators', 'types', 'print', 'compile', 'builder', 'sort view'],
  internal: [
    'messages keys time tree streams',
    'parsing shapes steps',
    'definitions',
    'checker',
    'sandbox',
  ],
  'internal/time': ['formats'],
  functions: ['scalar', 'aggregate', 'window', 'columns'],
  modules: ['eslint fields filter model read sequence shape sql table text'],
  'modules/filter': ['lexer', 'terms', 'grammar'],
  'modules/model': [
    'descriptors',
    'outcome',
    'convert',
    'api',
    'types',
    'rules',
    'read emit schema',
    'scan',
    'define',
  ],
  'modules/read': ['input', 'json csv'],
  'modules/sequence': ['cursors', 'steps'],
  'modules/shape': ['jsonSchema'],
  'modules/sql': [
    'fragment',
    'schema',
    'dialects',
    'translate',
    'statement',
    'paging',
    'results',
    'catalogue',
    'query',
  ],
  'modules/sql/dialects': ['postgres sqlite'],
  'modules/sql/translate': ['values', 'operators', 'collections', 'functions'],
  cli: ['call', 'input', 'query', 'output'],
};

const [source = 'src'] = process.argv.slice(2);

const files = readdirSync(source, { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => name.endsWith('.ts'));

/** The type of an expression and the types of its members are defined in terms of each other. */
const isException = (file, target) =>
  file.startsWith('core/types/') &&
  (target.startsWith('core/types/') || target === 'core/builder/roots.ts');

function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(`${source}/${file}`, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(posix.dirname(file), fileName))
    .map((path) => (existsSync(`${source}/${path}.ts`) ? `${path}.ts` : `${path}/index.ts`))
    .filter((target) => !isException(file, target));
}

/** The position of a folder among its siblings, or -1 if `LAYERS` does not list it. */
const levelOf = (folder) =>
  LAYERS[posix.dirname(folder)]?.findIndex((names) =>
    names.split(' ').includes(posix.basename(folder)),
  ) ?? -1;

/** The sibling folders that hold two files, or nothing if one file's folder contains the other's. */
function siblingFolders(file, target) {
  const [from, to] = [file, target].map((path) => path.split('/').slice(0, -1));
  const depth = from.findIndex((name, i) => name !== to[i]);
  if (depth < 0 || depth === to.length) return [];
  return [from, to].map((names) => names.slice(0, depth + 1).join('/'));
}

const imports = new Map(files.map((file) => [file, importsOf(file)]));
const problems = new Set();

for (const [file, targets] of imports) {
  const folder = posix.dirname(file);
  if (folder !== '.' && levelOf(folder) < 0) problems.add(`LAYERS does not list ${folder}.`);
  for (const target of targets) {
    const [from, to] = siblingFolders(file, target);
    if (from && levelOf(to) >= levelOf(from))
      problems.add(`${file} imports ${target}, but ${to} is not in a lower layer than ${from}.`);
    if (folder !== '.' && !target.includes('/'))
      problems.add(`${file} imports ${target}, which is not in a lower layer.`);
  }
}

const checked = new Set();
function findCycles(file, trail) {
  if (trail.includes(file)) {
    problems.add(`A cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}.`);
  } else if (!checked.has(file)) {
    for (const target of imports.get(file)) findCycles(target, [...trail, file]);
    checked.add(file);
  }
}
for (const file of files) findCycles(file, []);

console.log([...problems].join('\n') || `The imports of ${files.length} files point one way.`);
process.exitCode = problems.size ? 1 : 0;
