// The methods of a list.
import type { MethodNode } from '../../core/ast/nodes';
import { CALLBACK_FIRST, SORTING } from '../../core/operators/callbacks';
import { ANY, type DataType, leafOf, listOf, type ListType } from '../shapes/DataType';
import { commonType } from '../shapes/families';
import { checkMembership, type Comparison } from './comparisons';
import { checkArguments, lacksMethod } from './methods';
import { misfit } from './Misfit';
import { constantOf, type TypedNode } from './TypedNode';

/** `args` are the types of the arguments, and for a callback that of its result. */
type ListResult = (list: ListType, args: readonly DataType[]) => DataType;

const itemsOf = (type: DataType): DataType => (type.type === 'list' ? type.item : type);

const RESULTS: readonly (readonly [names: string, result: ListResult])[] = [
  ['some every includes', () => leafOf('boolean')],
  ['findIndex findLastIndex indexOf lastIndexOf', () => leafOf('int')],
  ['join toString', () => leafOf('text')],
  ['filter slice sort toSorted reverse toReversed', (list) => list],
  ['find findLast at', ({ item }) => item],
  ['map', (_list, [result = ANY]) => listOf(result)],
  ['flatMap', (_list, [result = ANY]) => listOf(itemsOf(result))],
  ['concat', (list, args) => listOf(commonType([list, ...args].map(itemsOf)))],
  ['flat reduce reduceRight forEach keys values entries with toSpliced', () => ANY],
];

export const listMethods = (): string[] => RESULTS.flatMap(([names]) => names.split(' '));

const SEARCHING = ['includes', 'indexOf', 'lastIndexOf'];

const isFunction = (arg: TypedNode | undefined): boolean =>
  arg !== undefined &&
  (arg.node.kind === 'callback' ||
    arg.node.kind === 'ordering' ||
    typeof constantOf(arg) === 'function');

export function typeOfListMethod(
  comparison: Comparison & { readonly node: MethodNode },
  list: TypedNode & { readonly type: ListType },
  args: readonly TypedNode[],
): DataType {
  const { node } = comparison;
  const { name } = node;
  const [, result] =
    RESULTS.find(([names]) => names.split(' ').includes(name)) ??
    lacksMethod(node, list, listMethods());
  const needsCallback = CALLBACK_FIRST.includes(name) && (args.length || !SORTING.includes(name));
  if (needsCallback && !isFunction(args[0]))
    misfit(
      node,
      `It needs an expression, as in .${name}(F.eq(1)). To look for a value, use .contains().`,
    );
  if (SEARCHING.includes(name) && args[0]) checkMembership(comparison, list, args[0]);
  if (name === 'slice' || name === 'at') checkArguments(node, ['count', 'count'], args);
  return result(
    list.type,
    args.map(({ type }) => type),
  );
}
