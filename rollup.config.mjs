import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';

const { dependencies, exports } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Where the compiler's output waits for Rollup. Users get only `dist`. */
const COMPILED = '.compiled';

/** Compiles the source once for all the builds below. `npm run lint` reports its type errors. */
function compileSource() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(
    { ...config, exclude: [] },
    ts.sys,
    process.cwd(),
  );
  const emit = { noEmit: false, declaration: true, sourceMap: true, inlineSources: true };
  ts.createProgram(fileNames, { ...options, ...emit, rootDir: 'src', outDir: COMPILED }).emit();
}

/** Hands the compiler's source maps to Rollup, so that the final ones lead to the TypeScript. */
const compiledMaps = {
  name: 'compiled-maps',
  load(id) {
    if (!id.includes(COMPILED)) return null;
    const code = readFileSync(id, 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
    return { code, map: readFileSync(`${id}.map`, 'utf8') };
  },
};

// One build for all entry points, so that they share one copy of the core.
const entryPoints = (extension) =>
  Object.fromEntries(
    Object.keys(exports)
      .filter((path) => !path.endsWith('.json'))
      .map((path) => [
        path.slice(2) || 'index',
        join(COMPILED, path === '.' ? '' : 'modules', path, `index.${extension}`),
      ]),
  );

/** Node compiles the command's source at every start, and is faster on a shorter one in plain ASCII. */
const withoutComments = {
  name: 'without-comments',
  renderChunk: (code) =>
    transform(code, { charset: 'ascii', legalComments: 'inline', sourcemap: true }),
};

/** Resolves the package's public names, by which the command imports it. */
const ownEntryPoints = {
  name: 'own-entry-points',
  resolveId(id) {
    const [, name = 'index'] = /^anyfield(?:\/(\w+))?$/.exec(id) ?? [undefined, null];
    return name && resolve(entryPoints('js')[name]);
  },
};

// Every entry point needs these and what they import, so they load as one file.
const core = ['builder/convert', 'builder/roots', 'view/SView'].map(
  (file) => `${COMPILED}/core/${file}.js`,
);

// A library that imports only `toFn` then gets none of the tables that the core builds on import.
const basics = [`${COMPILED}/core/builder/toFn.js`];

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name]-[hash].${extension}`,
  exports: 'named',
  generatedCode: 'es2015',
  minifyInternalExports: false,
  // Users' bundlers warn of the bare imports that hoisting adds.
  hoistTransitiveImports: false,
});

/** The licences of the packages that are copied into a chunk. */
function licences({ moduleIds }) {
  const folders = new Set(moduleIds.flatMap((id) => /.*node_modules[\\/][^\\/]+/.exec(id) ?? []));
  const notices = [...folders].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `/*! ${folder.split(/[\\/]/).pop()}\n${readFileSync(`${folder}/${file}`, 'utf8')}*/`;
  });
  return notices.join('\n');
}

for (const folder of ['dist', COMPILED]) rmSync(folder, { recursive: true, force: true });
compileSource();
process.on('exit', () => rmSync(COMPILED, { recursive: true }));

export default [
  {
    input: entryPoints('js'),
    external: Object.keys(dependencies),
    output: { ...output('es', 'js'), sourcemap: true, manualChunks: { basics, core } },
    plugins: [nodeResolve(), compiledMaps],
  },
  // The dependencies ship as ES modules only, which `require` cannot always load, so they are copied in.
  {
    input: entryPoints('js'),
    output: { ...output('cjs', 'cjs'), sourcemap: true, footer: licences },
    plugins: [nodeResolve(), compiledMaps],
  },
  {
    input: entryPoints('d.ts'),
    external: ['eslint'],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
    plugins: [dts()],
  },
  // It has its own copy of what it uses, since Node starts one CommonJS file sooner than many modules.
  {
    input: `${COMPILED}/cli/main.js`,
    external: [/^node:/],
    output: {
      dir: 'dist',
      entryFileNames: 'command.cjs',
      chunkFileNames: 'shared/command-[name]-[hash].cjs',
      format: 'cjs',
      banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
      footer: licences,
      sourcemap: true,
      generatedCode: 'es2015',
      dynamicImportInCjs: false,
    },
    plugins: [ownEntryPoints, withoutComments, nodeResolve(), compiledMaps],
  },
];
