import { createReadStream } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readJSON } from 'anyfield/read';
import { AsyncSequence } from 'anyfield/sequence';

export const datasetPath = (name: string): string =>
  fileURLToPath(new URL(`../data/${name}`, import.meta.resolve('vega-datasets')));

/** `path` says where the rows are, in a file that is no list itself. */
export const readDataset = <Row>(name: string, path?: string): Promise<Row[]> =>
  AsyncSequence(readJSON<Row>(createReadStream(datasetPath(name)), { path })).collect();
