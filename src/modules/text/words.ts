// The names that a text may start a value with, apart from `F`, `new` and the user's functions.
import { nodeOf } from '../../core/ast/brand';
import { orderingNode } from '../../core/ast/create';
import type { FreeFunctionName } from '../../core/ast/freeFunctions';
import type { Node } from '../../core/ast/nodes';
import { toSField } from '../../core/builder/convert';
import { lit, record, tuple } from '../../core/builder/literals';
import { fromPath } from '../../core/builder/paths';
import { toSortKeys } from '../../core/sort/by';
import { reject } from '../../core/values/errors';
import { asDate, asNumber } from '../../functions/scalar/conversions';
import { outer } from '../../functions/scalar/outer';
import { rollup } from '../../functions/scalar/rollup';
import { round } from '../../functions/scalar/round';
import { startOf } from '../../functions/scalar/startOf';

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
  (name: FreeFunctionName, fn: (...args: never[]) => unknown, most = 1): FreeFunction =>
  (args) => {
    if (args.length === 0 || args.length > most)
      reject(`${name}()`, most === 1 ? '1 argument' : `1 to ${most} arguments`, args);
    return nodeOf(fn(...(args as never[])))!;
  };

/** The very functions that a program calls, so that they check and mean the same. */
export const FREE_FUNCTIONS: ReadonlyMap<string, FreeFunction> = /* @__PURE__ */ new Map(
  Object.entries({
    lit: calling('lit', lit),
    record: calling('record', record),
    asNumber: calling('asNumber', asNumber),
    asDate: calling('asDate', asDate),
    outer: calling('outer', outer),
    fromPath: calling('fromPath', fromPath),
    toSField: calling('toSField', toSField),
    round: calling('round', round, 2),
    startOf: calling('startOf', startOf, 3),
    rollup: calling('rollup', rollup, 2),
    tuple: (parts) => nodeOf(tuple(...parts))!,
    by: (keys) => orderingNode(toSortKeys(keys)),
  } satisfies Record<FreeFunctionName | 'by', FreeFunction>),
);

/** The name of a free function is not among these: called, it is ours, and bare, it is the user's. */
export const isReserved = (name: string): boolean =>
  name === 'F' || name === 'new' || KEYWORDS.has(name);
