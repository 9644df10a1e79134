// The types of calls of methods, from their definitions.

import type { MethodNode } from '../../core/ast/nodes';
import { suggestedStep } from '../../core/compile/missingMethod';
import { OPERATORS } from '../../core/operators';
import { SORTING } from '../../core/operators/callbacks';
import { printBriefly } from '../../core/print/print';
import { clip, showKey } from '../../core/values/show';
import { resultTypeOf } from '../definitions/Definition';
import type { Receiver } from '../definitions/MethodDefinition';
import { methodNamesWhere, methodOn } from '../definitions/methods';
import { nearest } from '../messages/nearest';
import type { DataType } from '../shapes/DataType';
import { isMixed, isTextKind, kindOf } from '../shapes/families';
import { checkMembership } from './comparisons';
import { constantOf, described, isMissingConstant, type TypedNode } from './TypedNode';
import { failTypeCheck } from './TypeMismatch';

function receiverOf(type: DataType): Receiver | undefined {
  if (type.type !== 'leaf') return type.type === 'list' ? 'list' : undefined;
  if (isTextKind(type.kind)) return 'text';
  return type.kind === 'int'
    ? 'number'
    : type.kind === 'timestamp'
      ? 'time'
      : (type.kind as Receiver);
}

export const methodNamesOf = (type: DataType): string[] =>
  methodNamesWhere(({ on }) => on === receiverOf(type));

function refuseMethod(node: MethodNode, subject: TypedNode): never {
  const { name } = node;
  const meant =
    suggestedStep(name) ??
    nearest(name, [...methodNamesOf(subject.type), ...Object.keys(OPERATORS)]);
  const hint =
    name === 'length'
      ? 'Write .length with no brackets.'
      : name in Date.prototype && name.startsWith('get')
        ? 'Convert it with asDate() first.'
        : meant
          ? `Did you mean ${meant}()?`
          : 'Use an operator such as eq(), or convert it first.';
  return failTypeCheck(
    node,
    `${described(subject)}, which has no method ${clip(showKey(name), 40)}. ${hint}`,
  );
}

const isFunction = (arg: TypedNode | undefined): boolean =>
  arg !== undefined &&
  (arg.node.kind === 'callback' ||
    arg.node.kind === 'ordering' ||
    typeof constantOf(arg) === 'function');

function checkValue(node: MethodNode, needsText: boolean, arg: TypedNode): void {
  if (isMissingConstant(arg) || (arg.type.type === 'any' && !isMixed(arg.type))) return;
  const kind = kindOf(arg.type);
  if (needsText ? isTextKind(kind) : kind === 'int' || kind === 'number') return;
  failTypeCheck(node, `${described(arg)}. Give ${needsText ? 'text' : 'an ordinary number'}.`);
}

export function typeOfMethod(
  node: MethodNode,
  subject: TypedNode,
  args: readonly TypedNode[],
  isUntrusted: boolean,
): DataType {
  const { name } = node;
  const { type } = subject;
  const receiver = receiverOf(type);
  const { parameters = [], returns } =
    (receiver && methodOn(receiver, name)) ?? refuseMethod(node, subject);
  if (type.type === 'leaf' && receiver === 'time' && !type.isDate)
    failTypeCheck(
      node,
      `A timestamp may be ISO text, which is no Date. Write asDate(${printBriefly(subject.node)}).${name}().`,
    );

  // A sort may be called with no callback.
  const needsCallback = parameters[0] === 'callback' || (SORTING.includes(name) && args.length > 0);
  if (needsCallback && !isFunction(args[0]))
    failTypeCheck(
      node,
      `It needs an expression, as in .${name}(F.eq(1)). To look for a value, use .contains().`,
    );

  args.slice(0, parameters.length).forEach((arg, i) => {
    if (parameters[i] === 'item')
      checkMembership({ node, isOrder: false, isUntrusted }, subject, arg);
    else if (parameters[i] !== 'callback') checkValue(node, parameters[i] === 'text', arg);
  });
  return resultTypeOf(
    returns,
    [subject, ...args].map((input) => input.type),
  );
}
