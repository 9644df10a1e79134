// The names that a text may start a value with, apart from `F`, `new` and the user's functions.
import { rollup } from '../aggregates/rollup';
import { nodeOf } from '../ast/brand';
import { orderingNode } from '../ast/create';
import type { FreeFunctionName } from '../ast/freeFunctions';
import type { Node } from '../ast/nodes';
import { asDate, asNumber } from '../builder/conversions';
import { toSField } from '../builder/convert';
import { lit, record, tuple } from '../builder/literals';
import { outer } from '../builder/outer';
import { fromPath } from '../builder/paths';
import { round } from '../builder/round';
import { startOf } from '../builder/startOf';
import { toSortKeys } from '../sort/by';
import { reject } from '../values/errors';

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
