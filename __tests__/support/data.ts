import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

export const datasetPath = (name) => join(ROOT, 'node_modules/vega-datasets/data', name);

export const dataset = (name) => JSON.parse(readFileSync(datasetPath(name), 'utf8'));

export async function* arriving(items) {
  yield* items;
}

export async function drain(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** An endless source that counts its pulls and notes when it is closed. */
export function counting(itemAt = (i) => i) {
  const source = {
    pulls: 0,
    closed: false,
    [Symbol.iterator]: () => ({
      next: () => ({ done: false, value: itemAt(source.pulls++) }),
      return: () => ((source.closed = true), { done: true, value: undefined }),
    }),
  };
  return source;
}
