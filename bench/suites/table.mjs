import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Parser } from '@json2csv/plainjs';
import { F, SView } from 'anyfield';
import { csvLines, toCSV, toText } from 'anyfield/table';
import Table from 'cli-table3';
import { parse } from 'csv-parse/sync';
import { allMovies, liveBytes, movies } from '../data.mjs';
import { flatMemory, tenfold } from '../tenfold.mjs';

const KEYS = ['Title', 'Director', 'IMDB Rating', 'US Gross', 'Release Date'];
const view = SView(...KEYS.map((key) => F[key]));

/** Engines join strings lazily. A search makes them finish, as writing the text out would. */
const finished = (text) => (text.indexOf('\0'), text);

async function heapWhileStreaming(count) {
  const rows = allMovies();
  let bytes;
  async function* source() {
    for (let i = 0; i < count; i++) yield { ...rows[i % rows.length], 'US Gross': i };
    bytes = liveBytes();
  }
  await pipeline(
    csvLines(view, source()),
    new Writable({ write: (_chunk, _encoding, done) => done() }),
  );
  return bytes;
}

/** @type {import('../cases.mjs').Case[]} */
export default [
  {
    name: 'toText, 10,000 rows',
    // We spell out control characters and it does not, so rows that hold one are left out.
    input: () =>
      movies(11_000)
        .filter((row) => !/\p{Cc}/u.test(row.Title + row.Director))
        .slice(0, 10_000),
    answer: (text) => text.replace(/[ \n─┌┬┐├┼┤└┴┘]/g, ''),
    contenders: {
      anyfield: (rows) => () => finished(toText(view, rows)),
      'cli-table3': (rows) => () => {
        const table = new Table({ head: KEYS, style: { head: [], border: [], compact: true } });
        for (const row of rows) table.push(KEYS.map((key) => row[key]));
        return finished(table.toString());
      },
    },
    comparisons: [{ ours: 'anyfield', against: ['cli-table3'], atMost: 0.5 }],
  },
  tenfold('toText', movies, (rows) => finished(toText(view, rows)), 200_000),
  {
    name: 'toCSV, 100,000 rows',
    input: movies,
    answer: (text) => parse(text),
    contenders: {
      anyfield: (rows) => () => finished(toCSV(view, rows)),
      json2csv: (rows) => () => finished(new Parser({ fields: KEYS }).parse(rows)),
    },
    comparisons: [{ ours: 'anyfield', against: ['json2csv'], atMost: 1 }],
  },
  flatMemory('heap while csvLines streams async rows', heapWhileStreaming),
];
