import { constantNode, operatorNode } from '../../../core/ast/create';
import { AS_DATE } from '../../../functions/scalar/asDate';
import { scalarNode } from '../../../internal/definitions/scalarCall';
import type { FieldUse } from '../../../internal/parsing/fieldHook';
import { leafOf } from '../../../internal/shapes/DataType';
import type { FilterSetting } from './Reading';
import { termOf, type Term, type TermFamily } from './Term';

const FAMILIES_FOR: Readonly<Record<FieldUse, readonly TermFamily[]>> = {
  time: ['time'],
  date: ['text'],
  text: ['any'],
  order: ['text'],
  sort: ['text', 'time'],
  identity: ['time'],
};

/** The term after the conversion that the command's hook asks for, if it is a field and there is one. */
export function converted(term: Term, use: FieldUse, { fieldHook }: FilterSetting): Term {
  const conversion =
    term.path &&
    FAMILIES_FOR[use].includes(term.family) &&
    fieldHook?.conversionFor(term.path, use);
  if (!conversion) return term;
  const { gives, convert } = conversion;
  // The conversion gets the value as it is in the row, and not yet as a `Date`.
  const stored =
    term.node.kind === 'call' && term.node.name === AS_DATE.name ? term.node.operand : term.node;
  const value = operatorNode('apply', [stored, constantNode(convert)]);
  const node = gives === 'timestamp' ? scalarNode(AS_DATE, [value]) : value;
  return {
    ...termOf(term, node, leafOf(gives), [term]),
    path: use === 'time' ? term.path : undefined,
  };
}
