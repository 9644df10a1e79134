// The readers beside the libraries that they could have been built on. Bytes come in chunks of 64 kB.
import { Readable } from 'node:stream';
import { JSONParser } from '@streamparser/json';
import { readCSV, readJSON } from 'anyfield/read';
import { toCSV } from 'anyfield/table';
import { parse } from 'csv-parse';
import Papa from 'papaparse';
import { movies, quakes } from '../data.mjs';

const CHUNK = 65_536;

function chunksOf(text) {
  const bytes = Buffer.from(text);
  return Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, i) =>
    bytes.subarray(i * CHUNK, (i + 1) * CHUNK),
  );
}

async function countOf(rows) {
  let count = 0;
  for await (const row of rows) if (row) count++;
  return count;
}

/** @type {import('../cases.mjs').Case[]} */
export default [
  {
    name: 'readJSON, a list of 20,000 at a path',
    input: () => chunksOf(JSON.stringify({ features: quakes(20_000) })),
    contenders: {
      anyfield: (chunks) => () => countOf(readJSON(chunks, { path: 'features' })),
      '@streamparser/json': (chunks) => () => {
        const parser = new JSONParser({ paths: ['$.features.*'], keepStack: false });
        let count = 0;
        parser.onValue = () => count++;
        for (const chunk of chunks) parser.write(chunk);
        return count;
      },
    },
    comparisons: [{ ours: 'anyfield', against: ['@streamparser/json'] }],
  },
  {
    name: 'readCSV, 100,000 rows with their types',
    input: () => chunksOf(toCSV(movies())),
    contenders: {
      anyfield: (chunks) => () => countOf(readCSV(chunks)),
      'Papa Parse': (chunks) => () =>
        new Promise((resolve) => {
          let count = 0;
          Papa.parse(Readable.from(chunks, { objectMode: false }).setEncoding('utf8'), {
            header: true,
            dynamicTyping: true,
            skipEmptyLines: true,
            chunk: ({ data }) => (count += data.length),
            complete: () => resolve(count),
          });
        }),
      'csv-parse': (chunks) => () =>
        countOf(Readable.from(chunks).pipe(parse({ columns: true, cast: true }))),
    },
    comparisons: [{ ours: 'anyfield', against: ['Papa Parse', 'csv-parse'] }],
  },
];
