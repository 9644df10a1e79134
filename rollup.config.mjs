import { rmSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = { index: 'src/index.ts' };

rmSync('dist', { recursive: true, force: true });

// One build for all entry points, so that they share one copy of the core.
const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name]-[hash].${extension}`,
  generatedCode: 'es2015',
});

export default [
  {
    input,
    output: [output('es', 'js'), output('cjs', 'cjs')],
    plugins: [typescript({ noEmitOnError: true })],
  },
  { input, output: [output('es', 'd.ts'), output('es', 'd.cts')], plugins: [dts()] },
];
