// Tests are only transpiled here. The type tests in `__tests__/package` run the compiler.
const tsconfig = { isolatedModules: true, module: 'CommonJS', target: 'ES2022', rootDir: '.' };
const TO_COMMONJS = '<rootDir>/__tests__/support/esmToCommonjs.mjs';
const ESM_ONLY = [
  'd3-array',
  'internmap',
  'd3-dsv',
  'string-width',
  'strip-ansi',
  'ansi-regex',
  'get-east-asian-width',
  'parse5',
  'entities',
  '@tanstack',
  'temporal-polyfill',
  'temporal-utils',
];

/** `npm run test:source` sets this, to run a test with no build. */
const usesSource = Boolean(process.env.TEST_SOURCE);

/** The settings for a project that imports the ES build (`js`) or the CommonJS build (`cjs`). */
const testing = (extension, transformOptions = {}) => ({
  transform: {
    '/(dist/.*\\.js|builder/Expression\\.ts)$': [TO_COMMONJS, transformOptions],
    '\\.ts$': ['ts-jest', { tsconfig }],
    '\\.m?js$': TO_COMMONJS,
  },
  transformIgnorePatterns: [`/node_modules/(?!(${ESM_ONLY.join('|')})/)`],
  moduleNameMapper: {
    '^anyfield$': usesSource ? '<rootDir>/src/index.ts' : `<rootDir>/dist/index.${extension}`,
    '^anyfield/(\\w+)$': usesSource
      ? '<rootDir>/src/modules/$1/index.ts'
      : `<rootDir>/dist/$1.${extension}`,
  },
  modulePathIgnorePatterns: ['<rootDir>/bench/'],
});

/** These do not depend on the back end, or start processes of their own, so they run once. */
const RUN_ONCE = 'cli,docs,examples,package,modules/eslint';

const behaviour = {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts', `!**/__tests__/{${RUN_ONCE},modules/sql}/**`],
};

export default {
  testTimeout: 120_000,
  maxWorkers: '100%',
  projects: [
    // Tests call an expression on a few rows, which would otherwise never reach generated code.
    { ...behaviour, ...testing('js', { compileAtOnce: true }), displayName: 'generated' },
    {
      ...behaviour,
      ...testing('cjs'),
      displayName: 'closures',
      setupFiles: ['./__tests__/support/codegenOff.ts'],
    },
    {
      ...testing('js'),
      displayName: 'sql',
      testEnvironment: './__tests__/support/nativeImports.mjs',
      // Only real servers can be reached by a driver, or by each other.
      testMatch: [
        `<rootDir>/__tests__/modules/sql/${process.env.POSTGRES_URLS ? '**/' : ''}*.test.ts`,
      ],
    },
    {
      ...testing('js'),
      displayName: 'package',
      testEnvironment: './__tests__/support/nativeImports.mjs',
      testMatch: [`<rootDir>/__tests__/{${RUN_ONCE}}/*.test.ts`],
    },
  ],
};
