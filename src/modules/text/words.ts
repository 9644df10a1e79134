// The names that a text may start a value with, apart from `F`, `new` and the user's functions.
import { nodeOf } from '../../core/ast/brand';
import { orderingNode } from '../../core/ast/create';
import type { Node } from '../../core/ast/nodes';
import { toSField } from '../../core/builder/convert';
import { lit, record, tuple } from '../../core/builder/literals';
import { fromPath } from '../../core/builder/paths';
import { toSortKeys } from '../../core/sort/by';
import { reject } from '../../core/values/errors';
import { rollup } from '../../functions/aggregate/rollup';
import { BUILDER_NAMES, SCALARS } from '../../functions/scalar';
import { outer } from '../../functions/scalar/outer';
import { callScalar } from '../../internal/definitions/scalarCall';
import { maxArgumentsOf, type ScalarDefinition } from '../../internal/definitions/ScalarDefinition';

export const KEYWORDS: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);

type FreeFunction = (args: unknown[]) => Node;

/** It needs one argument, and takes `most` at most. */
const calling =
  (name: string, fn: (...args: never[]) => unknown, most = 1): FreeFunction =>
  (args) => {
    if (args.length === 0 || args.length > most)
      reject(`${name}()`, most === 1 ? '1 argument' : `1 to ${most} arguments`, args);
    return nodeOf(fn(...(args as never[])))!;
  };

const BUILDERS: Record<(typeof BUILDER_NAMES)[number] | 'by', FreeFunction> = {
  lit: calling('lit', lit),
  record: calling('record', record),
  outer: calling('outer', outer),
  fromPath: calling('fromPath', fromPath),
  toSField: calling('toSField', toSField),
  rollup: calling('rollup', rollup, 2),
  tuple: (parts) => nodeOf(tuple(...parts))!,
  by: (keys) => orderingNode(toSortKeys(keys)),
};

const scalarEntry = (definition: ScalarDefinition): [string, FreeFunction] => [
  definition.name,
  calling(definition.name, (...args) => callScalar(definition, args), maxArgumentsOf(definition)),
];

/** The same code that a program calls, so that a text gets the same checks and the same meaning. */
export const FREE_FUNCTIONS: ReadonlyMap<string, FreeFunction> = /* @__PURE__ */ new Map([
  ...Object.entries(BUILDERS),
  ...SCALARS.map(scalarEntry),
]);

/**
 * The names of free functions are not reserved: a call means the library's function, and the bare
 * name means the user's.
 */
export const isReserved = (name: string): boolean =>
  name === 'F' || name === 'new' || KEYWORDS.has(name);
