import { measured } from './measure';
import type { FunctionNode, Node, OperatorName, OrderingNode, SortKey } from './nodes';

export const rootNode = (name: string): Node => measured({ kind: 'root', name });

export const constantNode = (value: unknown): Node =>
  measured({ kind: 'constant', value }, typeof value);

export const functionNode = (fn: FunctionNode['fn']): Node => measured({ kind: 'function', fn });

export const propertyNode = (object: Node, key: string): Node =>
  measured({ kind: 'property', object, key }, key);

export const methodNode = (object: Node, name: string, args: Node[]): Node =>
  measured({ kind: 'method', object, name, args }, name);

export const operatorNode = (name: OperatorName, operands: Node[]): Node =>
  measured({ kind: 'operator', name, operands }, name);

export const arrayNode = (items: Node[]): Node => measured({ kind: 'array', items });

export const objectNode = (keys: string[], values: Node[]): Node =>
  measured({ kind: 'object', keys, values }, keys.join());

export const callbackNode = (body: Node): Node => measured({ kind: 'callback', body });

export const orderingNode = (keys: SortKey[]): OrderingNode => measured({ kind: 'ordering', keys });
