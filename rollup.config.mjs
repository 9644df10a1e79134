import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// One build for all entry points, so that they share one copy of the core.
const input = {
  index: 'src/index.ts',
  model: 'src/model/index.ts',
  sequence: 'src/sequence/index.ts',
  fields: 'src/fields/index.ts',
  table: 'src/table/index.ts',
  text: 'src/text/index.ts',
  shape: 'src/shape/index.ts',
  filter: 'src/filter/index.ts',
  read: 'src/read/index.ts',
  sql: 'src/sql/index.ts',
  eslint: 'src/eslint/index.ts',
};

// Every entry point needs these and what they import, so they load as one file.
const core = ['src/builder/convert.ts', 'src/builder/roots.ts', 'src/view/SView.ts'];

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

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external: Object.keys(dependencies),
    output: { ...output('es', 'js'), sourcemap: true, manualChunks: { core } },
    plugins: [typescript({ noEmitOnError: true })],
  },
  // The dependencies ship as ES modules only, which `require` cannot always load, so they are copied in.
  {
    input,
    output: { ...output('cjs', 'cjs'), sourcemap: true, footer: licences },
    plugins: [nodeResolve(), typescript()],
  },
  {
    input,
    external: ['eslint'],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
    plugins: [dts()],
  },
  // It imports the entry points by their public names. Node starts CommonJS sooner than ES modules.
  {
    input: 'src/command/main.ts',
    external: [/^node:/, /^anyfield/],
    output: {
      file: 'dist/command.cjs',
      format: 'cjs',
      banner: '#!/usr/bin/env node',
      sourcemap: true,
      generatedCode: 'es2015',
      dynamicImportInCjs: false,
    },
    plugins: [typescript({ tsconfig: 'src/command/tsconfig.json', noEmitOnError: true })],
  },
];
