// What each method takes and gives. `some` and the others that take a callback are in `lists.ts`.
import type { MethodNode } from '../../core/ast/nodes';
import { OPERATORS } from '../../core/operators';
import { stepMeantBy } from '../../core/operators/meant';
import { printBriefly } from '../../core/print/print';
import { clip, showKey } from '../../core/values/show';
import { nearest } from '../messages/nearest';
import { ANY, type DataType, leafOf, type LeafType, listOf } from '../shapes/DataType';
import { familyOf, isMixed, isTextKind, kindOf } from '../shapes/families';
import { misfit } from './Misfit';
import { described, isMissingConstant, type TypedNode } from './TypedNode';

type Parameter = 'text' | 'count';

/** Arguments past those that are named here are not checked. */
export interface Signature {
  readonly result: DataType;
  readonly parameters: readonly Parameter[];
}

type Signatures = ReadonlyMap<string, Signature>;

function signatures(
  ...rows: [names: string, result: DataType, ...parameters: Parameter[]][]
): Signatures {
  return new Map(
    rows.flatMap(([names, result, ...parameters]) =>
      names.split(' ').map((name) => [name, { result, parameters }] as const),
    ),
  );
}

function createSignatures(): Record<
  'text' | 'number' | 'bigint' | 'decimal' | 'boolean' | 'Date',
  Signatures
> {
  const [text, int, boolean] = [leafOf('text'), leafOf('int'), leafOf('boolean')];
  const dateParts = 'FullYear Month Date Day Hours Minutes Seconds Milliseconds';
  return {
    text: signatures(
      ['startsWith endsWith includes', boolean, 'text', 'count'],
      ['indexOf lastIndexOf', int, 'text', 'count'],
      ['slice substring substr', text, 'count', 'count'],
      ['at charAt repeat padStart padEnd', text, 'count'],
      ['charCodeAt codePointAt', leafOf('number'), 'count'],
      ['trim trimStart trimEnd toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase', text],
      ['toString valueOf normalize concat replace replaceAll', text],
      ['search localeCompare', int],
      ['split', listOf(text)],
      ['match matchAll', ANY],
    ),
    number: signatures(
      ['toFixed toPrecision toExponential toString', text, 'count'],
      ['toLocaleString', text],
    ),
    bigint: signatures(['toString', text, 'count'], ['toLocaleString', text]),
    decimal: signatures(
      ['toFixed toPrecision toString', text, 'count'],
      ['toNumber', leafOf('number')],
    ),
    boolean: signatures(['toString', text]),
    Date: signatures(
      [dateParts.replace(/\w+/g, 'get$& getUTC$&'), int],
      ['getTime valueOf getTimezoneOffset', int],
      ['toISOString toJSON toString toUTCString toDateString toTimeString', text],
      ['toLocaleString toLocaleDateString toLocaleTimeString', text],
    ),
  };
}

const SIGNATURES = /* @__PURE__ */ createSignatures();

export function methodsOf({ kind }: LeafType): Signatures {
  if (kind === 'uuid' || kind === 'date') return SIGNATURES.text;
  return SIGNATURES[kind === 'int' ? 'number' : kind === 'timestamp' ? 'Date' : kind];
}

export function checkArguments(
  node: MethodNode,
  parameters: readonly Parameter[],
  args: readonly TypedNode[],
): void {
  args.slice(0, parameters.length).forEach((arg, i) => {
    if (isMissingConstant(arg) || (arg.type.type === 'any' && !isMixed(arg.type))) return;
    const kind = kindOf(arg.type);
    const needsText = parameters[i] === 'text';
    if (needsText ? isTextKind(kind) : kind === 'int' || kind === 'number') return;
    misfit(node, `${described(arg)}. Give ${needsText ? 'text' : 'an ordinary number'}.`);
  });
}

export function lacksMethod(node: MethodNode, subject: TypedNode, known: Iterable<string>): never {
  const { name } = node;
  const meant = stepMeantBy(name) ?? nearest(name, [...known, ...Object.keys(OPERATORS)]);
  const remedy =
    name === 'length'
      ? 'Write .length with no brackets.'
      : name in Date.prototype && name.startsWith('get')
        ? 'Convert it with asDate() first.'
        : meant
          ? `Did you mean ${meant}()?`
          : 'Use an operator such as eq(), or convert it first.';
  return misfit(
    node,
    `${described(subject)}, which has no method ${clip(showKey(name), 40)}. ${remedy}`,
  );
}

export function typeOfMethod(
  node: MethodNode,
  subject: TypedNode,
  args: readonly TypedNode[],
): DataType {
  const { type } = subject;
  if (type.type !== 'leaf') return lacksMethod(node, subject, []);
  const methods = methodsOf(type);
  const { result, parameters } =
    methods.get(node.name) ?? lacksMethod(node, subject, methods.keys());
  if (familyOf(type) === 'time' && !type.isDate) {
    misfit(
      node,
      `A timestamp may be ISO text, which is no Date. Write asDate(${printBriefly(subject.node)}).${node.name}().`,
    );
  }
  checkArguments(node, parameters, args);
  return result;
}
