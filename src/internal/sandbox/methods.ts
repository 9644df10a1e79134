// The sandboxed call of a method, or of one of the user's functions.
import type { MethodNode, Node, OperatorNode } from '../../core/ast/nodes';
import { missingMethod } from '../../core/compile/missingMethod';
import { CALLBACK_FIRST, REPLACING, SORTING } from '../../core/operators/callbacks';
import {
  hasMethod,
  isArray,
  isAsyncIterable,
  isIterable,
  isObject,
  tagOf,
} from '../../core/values/kinds';
import type { MethodDefinition } from '../definitions/MethodDefinition';
import { CHARGED_METHODS, DEFAULT_METHODS, methodOn } from '../definitions/methods';
import type { CostCounter } from './CostCounter';
import { FieldAllowlist } from './FieldAllowlist';
import { refuse, refuseFunctions, refuseToDrain } from './reach';
import { indexOfText } from './search';
import { isOnePass, isSmall, SHORT_TEXT, unitsOfText } from './sizes';

type Call = (subject: unknown, ...args: unknown[]) => unknown;
type Methods = Record<string, (...args: unknown[]) => unknown>;

/** A function that is written in the expression is a callback. Only one that comes from the row is suspect. */
const isInTheText = ({ kind }: Node): boolean =>
  kind === 'constant' || kind === 'callback' || kind === 'ordering';

const lengthAsText = (value: unknown): number => (value === undefined ? 0 : String(value).length);

/** A pattern with the flag `g` or `y` remembers where it last matched. Each use gets a new one. */
const withoutMemory = (value: unknown): unknown =>
  typeof value === 'object' && tagOf(value) === 'RegExp' && /[gy]/.test((value as RegExp).flags)
    ? new RegExp(value as RegExp)
    : value;

const isUsedUpByReading = (value: unknown): boolean =>
  isIterable(value) ? isOnePass(value) : isAsyncIterable(value);

function payForArray(
  step: MethodNode,
  cost: MethodDefinition['cost'],
  costLimit: CostCounter,
  array: readonly unknown[],
  args: unknown[],
  argumentSize: number,
): void {
  const { name } = step;
  const sortsAsText = SORTING.includes(name) && args[0] === undefined;
  const onlyHandsOn = DEFAULT_METHODS.has(name) || CALLBACK_FIRST.includes(name);
  if (onlyHandsOn && cost !== 'conversion' && !sortsAsText) {
    if (cost !== 'constant') costLimit.spend(step, array.length * (1 + argumentSize));
    // The user's own function would receive each item, and might convert it to a string.
    if (
      step.args[0]?.kind === 'constant' &&
      typeof args[0] === 'function' &&
      CALLBACK_FIRST.includes(name)
    ) {
      costLimit.convert(step, array);
      refuseFunctions(step, array);
    }
    return;
  }
  const size = costLimit.convert(step, array);
  if (sortsAsText) costLimit.spend(step, size * Math.log2(array.length + 1));
  refuseFunctions(step, array);
}

function payForGrowth(
  step: MethodNode,
  { cost, resultLength }: MethodDefinition,
  costLimit: CostCounter,
  subject: { length: number },
  args: unknown[],
): void {
  const longest = resultLength?.(subject, args);
  if (longest! > SHORT_TEXT) costLimit.copyText(step, longest!);
  if (cost !== 'product') return;
  const texts = args.filter((arg) => typeof arg !== 'function');
  // In a replacement, $` and $' each stand for most of the subject.
  const copies = REPLACING.includes(step.name) ? String(texts[1]).match(/\$[`']/g)?.length : 0;
  const added = texts.reduce<number>(
    (total, arg) => total + lengthAsText(arg),
    (copies ?? 0) * subject.length,
  );
  costLimit.spend(step, unitsOfText(subject.length * added));
}

function searchText(
  { returns }: MethodDefinition,
  text: string,
  [pattern, from]: unknown[],
): number | boolean {
  const index = indexOfText(text, String(pattern), from as number | undefined);
  return returns === 'boolean' ? index >= 0 : index;
}

function payForResult(step: Node, costLimit: CostCounter, result: unknown): void {
  if (isArray(result)) costLimit.build(step, result);
  else costLimit.convert(step, result);
}

/** Returns their size. With `areStringified`, the method may convert them to strings. */
function payForArguments(
  step: MethodNode,
  costLimit: CostCounter,
  args: unknown[],
  areStringified: boolean,
): number {
  let size = 0;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (isSmall(arg)) continue;
    if (typeof arg !== 'function') size += costLimit.convert(step, arg);
    const callbackTakers = i === 0 ? CALLBACK_FIRST : REPLACING;
    const isCallback = callbackTakers.includes(step.name) && isInTheText(step.args[i]!);
    if (areStringified && !isCallback) refuseFunctions(step, arg);
  }
  return size;
}

export function methodFor(
  step: MethodNode,
  costLimit: CostCounter,
  allowlist: FieldAllowlist | undefined,
  isAllowedByName: boolean,
): Call {
  const { name } = step;
  // On another class, such as a query builder or a stream, `join` or `map` may do anything.
  const isOnlyForBuiltIns = CHARGED_METHODS.includes(name) && !isAllowedByName;
  const isDefault = DEFAULT_METHODS.has(name);
  const [ofText, ofList] = [methodOn('text', name), methodOn('list', name)];
  const isOfFunctions = name in Function.prototype;
  const takesCallback = CALLBACK_FIRST.includes(name);

  return (subject, ...args) => {
    if (subject == null) return undefined;
    if (!hasMethod(subject, name)) missingMethod(step, subject);
    allowlist?.checkNotRow(step, subject);
    const isText = typeof subject === 'string';
    const isList = isArray(subject);
    if (isOnlyForBuiltIns && !isText && !isList)
      refuse(
        step,
        `may call ${name} only on text or a list. To allow it on other values, add it to the option methods.`,
      );

    // A list or a Set only compares a function. A string or a pattern would read its source code.
    let argumentSize = payForArguments(step, costLimit, args, isText || !isDefault);
    if (isList) payForArray(step, ofList?.cost, costLimit, subject, args, argumentSize);
    else {
      argumentSize += costLimit.convert(step, subject);
      if (isOfFunctions) refuseFunctions(step, subject);
      if (takesCallback && isUsedUpByReading(subject)) refuseToDrain(step);
    }
    const definition = isText ? ofText : isList ? ofList : undefined;
    if (!isDefault && definition)
      payForGrowth(step, definition, costLimit, subject as { length: number }, args);

    if (isText && ofText?.cost === 'search' && !isSmall(args[0]) && tagOf(args[0]) !== 'RegExp')
      return searchText(ofText, subject, args);
    const result = isDefault
      ? (subject as Methods)[name]!(...args)
      : (withoutMemory(subject) as Methods)[name]!(...args.map(withoutMemory));
    // A class may return private data, which measuring the row does not find.
    if (isObject(subject) && !isList && (!isDefault || isObject(result)))
      costLimit.receive(step, result, argumentSize);
    // The default methods of strings and lists return no more than they were charged for.
    if (!isDefault || !(isText || isList)) payForResult(step, costLimit, result);
    return result;
  };
}

/** For `.apply(fn, ...args)`, where `fn` is one of the user's functions. */
export function functionCallFor(step: OperatorNode, costLimit: CostCounter): Call {
  return (subject, fn, ...args) => {
    let argumentSize = 0;
    [subject, fn, ...args].forEach((value, i) => {
      argumentSize += costLimit.convert(step, value);
      if (i === 0 || !isInTheText(step.operands[i]!)) refuseFunctions(step, value);
    });
    const result = (fn as (...values: unknown[]) => unknown)(subject, ...args);
    costLimit.receive(step, result, argumentSize);
    payForResult(step, costLimit, result);
    return result;
  };
}
