/**
 * @typedef {(input: any) => (() => unknown) | Promise<() => unknown>} Contender
 *   Sets up, untimed, and returns the work to be measured, which may be async.
 *
 * @typedef {object} Comparison
 * @property {string} ours
 * @property {string[]} against The best of these is the yardstick.
 * @property {number} [atMost] The target ratio. Without one, the row is for information.
 *
 * @typedef {object} Case
 * @property {string} name
 * @property {() => unknown} [input]
 * @property {Record<string, Contender>} contenders
 * @property {Comparison[]} comparisons
 * @property {(result: any) => unknown} [answer] The part of a result on which all must agree.
 * @property {boolean} [sizesDiffer] The contenders are one job at two sizes, so answers differ.
 * @property {boolean} [memory] The work returns bytes, which are compared in place of time.
 * @property {boolean} [codegenOff]
 */

export const SUITES = [
  'expressions',
  'sorting',
  'scale',
  'table',
  'sequence',
  'reports',
  'wholeReports',
  'layers',
  'model',
  'text',
  'filter',
  'read',
  'command',
  'sql',
  'relations',
];

/** @type {(suite: string) => Promise<Case[]>} */
export const loadSuite = async (suite) => (await import(`./suites/${suite}.mjs`)).default;

/** Starts what a suite's contenders share, such as a server. */
export const setUpSuite = async (suite) => (await import(`./suites/${suite}.mjs`)).setUp?.();
