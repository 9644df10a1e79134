// Jest on Node 20 cannot require ES modules, so our ES build and some dependencies are converted.
import { transformSync } from 'esbuild';

const WARM_UP = /(const ROWS_BEFORE_COMPILING = )\d+/;

export default {
  process(source, path, { transformerConfig }) {
    const { code } = transformSync(
      transformerConfig.compileAtOnce ? source.replace(WARM_UP, '$10') : source,
      {
        format: 'cjs',
        loader: path.endsWith('.ts') ? 'ts' : 'js',
        sourcefile: path,
        sourcemap: 'inline',
      },
    );
    return { code };
  },
};
