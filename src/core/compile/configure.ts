import { checkNoExtra } from '../values/arguments';
import { BOOLEAN, checkOptions } from '../values/errors';

// On the global object, so that one call also reaches a dependency that loaded the other build.
const CODEGEN_OFF = Symbol.for('anyfield.closures');
const shared = globalThis as { [CODEGEN_OFF]?: boolean };

export const isCodegenOn = (): boolean => !shared[CODEGEN_OFF];

/**
 * With `codegen: false`, code generation is never tried, so a Content Security Policy has nothing
 * to report. Call it before the first expression is built. Results stay the same.
 *
 * @example
 * configure({ codegen: false });
 */
export function configure(options: { readonly codegen?: boolean | undefined }, ...extra: []): void {
  checkNoExtra('configure()', extra);
  checkOptions('configure()', options, { codegen: BOOLEAN });
  if (options.codegen !== undefined) shared[CODEGEN_OFF] = !options.codegen;
}
