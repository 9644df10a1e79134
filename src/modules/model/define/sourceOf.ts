import { recordedOf } from '../../../core/ast/brand';
import type { Node } from '../../../core/ast/nodes';
import { pathsIn } from '../../../core/ast/paths';
import { rowFunction } from '../../../core/builder/convert';
import { compileExternalApi } from '../api/externalApi';
import { deepCopy } from '../convert/deepCopy';
import {
  headsOf,
  type FieldSource,
  type Paths,
  type RecordSource,
} from '../descriptors/FieldSource';
import type { FieldOptions } from '../types/options';

const isAlternative = (node: Node): boolean =>
  node.kind === 'operator' && (node.name === 'or' || node.name === 'orElse');

/** `F.get('key')` is how an expression reads a key that may be absent. */
const isOptionalKey = (node: Node): boolean =>
  node.kind === 'operator' &&
  node.name === 'get' &&
  node.operands[0]!.kind === 'root' &&
  node.operands[1]!.kind === 'constant';

function pathsRead(field: unknown, skips?: (node: Node) => boolean): Paths | undefined {
  const tree = recordedOf(field)?.node;
  return tree && pathsIn(tree, skips);
}

const fromFields = (
  option: RecordSource['option'],
  { needs, read }: Pick<RecordSource, 'needs' | 'read'>,
): FieldSource => ({
  kind: 'record',
  option,
  read,
  needs,
  paths: needs.map((key) => [key]),
});

export function sourceOf(who: string, options: FieldOptions<unknown>): FieldSource {
  const given = (['from', 'computed', 'copy', 'externalApi'] as const).filter(
    (name) => options[name] !== undefined,
  );
  if (given.length > 1)
    throw new TypeError(`${who} takes one source, but has ${given.join(' and ')}. Keep one.`);

  const { from, computed, copy, externalApi } = options;
  if (computed) {
    const needs = headsOf(pathsRead(computed, isOptionalKey));
    return {
      kind: 'record',
      option: 'computed',
      read: rowFunction(who, computed),
      paths: pathsRead(computed),
      needs,
    };
  }
  if (copy !== undefined)
    return fromFields('copy', { needs: [copy], read: (record) => deepCopy(record[copy]) });
  if (externalApi !== undefined) return fromFields('externalApi', compileExternalApi(externalApi));
  if (typeof from !== 'function') return { kind: 'column', column: from };
  const needs = pathsRead(from, (node) => isOptionalKey(node) || isAlternative(node)) ?? [];
  return { kind: 'row', fn: rowFunction(who, from), paths: pathsRead(from), needs };
}
