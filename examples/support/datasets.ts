import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const datasetPath = (name: string): string =>
  fileURLToPath(new URL(`../data/${name}`, import.meta.resolve('vega-datasets')));

export const readDataset = <Data>(name: string): Data =>
  JSON.parse(readFileSync(datasetPath(name), 'utf8'));
