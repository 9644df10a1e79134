import type { Node, OrderingNode } from '../ast/nodes';
import { OPERATORS } from '../operators';
import { areBoth } from '../operators/Operator';
import { createCompare, usesCollator } from '../values/compare';
import { isInheritedName, readKey } from '../values/keys';
import { quote } from '../values/show';
import type { NameOf } from './instantiate';
import { missingMethod } from './missingMethod';
import {
  implementationOf,
  type DefaultImplementations,
  type DefaultKind,
  type FunctionWriter,
} from './NodeImplementation';
import { checkedResult, withoutResultCheck } from './userResults';

/** Writes `(parameters) => { body }`, declaring `x`, `y` and the variables that it asks for. */
function writeFunction(
  parameters: string,
  constant: NameOf,
  level: number,
  body: (writer: FunctionWriter) => string,
): string {
  const variables = ['x', 'y'];
  const writer: FunctionWriter = {
    constant,
    level,
    code: (node) =>
      `(${(implementationOf(node)?.source ?? SOURCES[node.kind as DefaultKind])(node as never, writer)})`,
    withValues(nodes, use) {
      let assignments = '';
      const names = nodes.map((node) => {
        if (node.kind === 'constant' && !implementationOf(node)) return constant(node.value);
        const name = `v${variables.length}`;
        variables.push(name);
        assignments += `${name}=${writer.code(node)},`;
        return name;
      });
      return assignments + use(...names);
    },
  };
  const statements = body(writer);
  return `(${parameters})=>{let ${variables};${statements}}`;
}

export const evaluatorSource = (node: Node, constant: NameOf, level = 0): string =>
  writeFunction(`row${level}`, constant, level, (writer) => `return ${writer.code(node)}`);

/** Two numbers or two strings are compared inline. Everything else goes to the general comparison. */
export const comparatorSource = ({ keys }: OrderingNode, constant: NameOf, level = 0): string =>
  writeFunction('a,b', constant, level, (writer) => {
    const steps = keys.map(({ by, direction, options }) => {
      const key = writer.code(by);
      const less = direction === 'asc' ? -1 : 1;
      const compare = writer.constant(createCompare(direction, options));
      const inPlace = (type: 'number' | 'string'): string =>
        `if(${areBoth(type, 'x', 'y')}){if(x<y)return ${less};if(x>y)return ${-less}}`;
      const shortcuts = inPlace('number') + (usesCollator(options) ? '' : inPlace('string'));
      return `row${level}=a;x=${key};row${level}=b;y=${key};if(x!==y){${shortcuts}if(x=${compare}(x,y))return x}`;
    });
    return `let row${level};${steps.join('')}return 0`;
  });

const SOURCES: DefaultImplementations<string, FunctionWriter> = {
  root: (_node, { level }) => `row${level}`,
  constant: ({ value }, writer) => writer.constant(value),
  function: ({ fn }, writer) =>
    `${writer.constant(checkedResult)}(${writer.constant(fn)}(row${writer.level}))`,
  property: ({ object, key }, writer) =>
    isInheritedName(key)
      ? `${writer.constant(readKey)}(${writer.code(object)},${quote(key)})`
      : `${writer.code(object)}?.[${quote(key)}]`,
  method: (node, writer) =>
    writer.withValues([node.object], (value) => {
      const method = `${value}[${quote(node.name)}]`;
      const call = `${method}(${node.args.map(writer.code)})`;
      const fail = `${writer.constant(missingMethod)}(${writer.constant(node)},${value})`;
      return `${value}==null?void 0:typeof ${method}=="function"?${call}:${fail}`;
    }),
  operator: (node, writer) => OPERATORS[node.name].source(node, writer),
  array: ({ items }, writer) => `[${items.map(withoutResultCheck).map(writer.code)}]`,
  object: ({ keys, values }, writer) =>
    `{${keys.map((key, i) => `${literalKey(key)}:${writer.code(withoutResultCheck(values[i]!))}`)}}`,
  callback: ({ body }, { constant, level }) => evaluatorSource(body, constant, level + 1),
  ordering: (node, { constant, level }) => comparatorSource(node, constant, level + 1),
};

/** In an object literal, `__proto__` is an own key only when it is computed. */
export const literalKey = (key: string): string =>
  key === '__proto__' ? `[${quote(key)}]` : quote(key);
