// The names that a text may start a value with, apart from `F`, `new` and the user's functions.
import { orderingNode } from '../ast/create';
import type { FreeFunctionName } from '../ast/freeFunctions';
import type { Node } from '../ast/nodes';
import { asDate, asNumber } from '../builder/conversions';
import { toSField } from '../builder/convert';
import { lit, record, tuple } from '../builder/literals';
import { outer } from '../builder/outer';
import { fromPath } from '../builder/paths';
import { toSortKeys } from '../sort/by';
import { reject } from '../values/errors';
import { nodeOf } from '../loading/standIn';

export const KEYWORDS: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);

type FreeFunction = (args: unknown[]) => Node;

const ofOne =
  (name: FreeFunctionName, fn: (argument: never) => unknown): FreeFunction =>
  (args) =>
    nodeOf(args.length === 1 ? fn(args[0] as never) : reject(`${name}()`, '1 argument', args))!;

/** The very functions that a program calls, so that they check and mean the same. */
export const FREE_FUNCTIONS: ReadonlyMap<string, FreeFunction> = /* @__PURE__ */ new Map(
  Object.entries({
    lit: ofOne('lit', lit),
    record: ofOne('record', record),
    asNumber: ofOne('asNumber', asNumber),
    asDate: ofOne('asDate', asDate),
    outer: ofOne('outer', outer),
    fromPath: ofOne('fromPath', fromPath),
    toSField: ofOne('toSField', toSField),
    tuple: (parts) => nodeOf(tuple(...parts))!,
    by: (keys) => orderingNode(toSortKeys(keys)),
  } satisfies Record<FreeFunctionName | 'by', FreeFunction>),
);

/** The name of a free function is not among these: called, it is ours, and bare, it is the user's. */
export const isReserved = (name: string): boolean =>
  name === 'F' || name === 'new' || KEYWORDS.has(name);
