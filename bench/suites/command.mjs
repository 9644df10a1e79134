// The command as a whole process, on files of 50 to 60 MB, beside jq, Miller and DuckDB. All three have to be installed.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  appendFileSync,
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { F, SView } from 'anyfield';
import { toCSV } from 'anyfield/table';
import { movies, quakes } from '../data.mjs';

const SIZE = 52e6;
const COMMAND = fileURLToPath(new URL('../../dist/command.cjs', import.meta.url));
const file = (name) => join(process.env.BENCH_FILES, name);

function fill(name, size, opening, piece, closing = '') {
  appendFileSync(file(name), opening);
  while (statSync(file(name)).size < size) appendFileSync(file(name), piece);
  appendFileSync(file(name), closing);
}

export function setUp() {
  const version = (program) => execFileSync(program, ['--version'], { encoding: 'utf8' }).trim();
  console.error(`Peers: ${version('jq')}, ${version('mlr')}, DuckDB ${version('duckdb')}.`);
  process.env.BENCH_FILES = mkdtempSync(join(tmpdir(), 'bench-'));
  process.on('exit', () => rmSync(process.env.BENCH_FILES, { recursive: true }));

  const lines = quakes(5_000).map((row) => JSON.stringify(row));
  const films = movies(20_000).filter((row) => row['Major Genre'] && row['US Gross'] !== null);
  const view = SView({
    title: F.Title,
    genre: F['Major Genre'],
    released: F['Release Date'],
    gross: F['US Gross'],
    rating: F['IMDB Rating'],
    votes: F['IMDB Votes'],
  });
  for (const [prefix, size] of [
    ['', SIZE],
    ['tenfold-', 10 * SIZE],
  ]) {
    fill(`${prefix}quakes.jsonl`, size, '', `${lines.join('\n')}\n`);
    fill(`${prefix}films.csv`, size, toCSV(view, []), toCSV(view, films, { header: false }));
  }
  fill('quakes.json', SIZE, '[', `${lines.join()},`, `${lines[0]}]`);
  fill('tiny.jsonl', 1, '', '{"a":1}\n');
  // Loaded before the command, it reports the most memory that the process ever had.
  fill(
    'peak.cjs',
    1,
    '',
    "process.on('exit', () => console.error(process.resourceUsage().maxRSS * 1024));",
  );
}

// Node reads the certificates that this names as it starts, which would hide our own start-up time.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** The output goes to a file, so that reading it is not part of the time. */
function run(program, args) {
  const output = file(`output-${process.pid}`);
  const descriptor = openSync(output, 'w');
  const { stderr, status } = spawnSync(program, args, {
    env,
    encoding: 'utf8',
    stdio: ['ignore', descriptor, 'pipe'],
  });
  closeSync(descriptor);
  if (status !== 0) throw new Error(stderr);
  return { output, stderr };
}

const running = (program, args) => () => () => run(program, args()).output;
const textOf = (output) => readFileSync(output, 'utf8');
const anyfield = (name, flags) => running(process.execPath, () => [COMMAND, file(name), ...flags]);
const parsedLines = (output) =>
  textOf(output)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const against = (peer, atMost) => [
  { ours: 'anyfield', against: [peer], atMost },
  { ours: 'anyfield', against: ['DuckDB'] },
];

const FILTER = [
  '--where',
  'properties.mag > 4',
  '--select',
  'id, properties.place as place, properties.mag as mag',
];
const IN_JQ = 'select(.properties.mag > 4) | {id, place: .properties.place, mag: .properties.mag}';
const SUMMARY = ['--select', 'genre, count() as gross_count, sum(gross) as gross_sum'];
const IN_MILLER = '--icsv --ojsonl stats1 -a count,sum -f gross -g genre'.split(' ');

const duckdb = (name, query, format) =>
  running('duckdb', () => [
    '-c',
    `COPY (${query.replace('FILE', `'${file(name)}'`)}) TO '/dev/stdout' (FORMAT ${format})`,
  ]);

const filtering = (kind, name, program) => ({
  name: `filter and select on ${kind}`,
  answer: parsedLines,
  contenders: {
    anyfield: anyfield(name, FILTER),
    jq: running('jq', () => ['-c', program, file(name)]),
    DuckDB: duckdb(
      name,
      'SELECT id, properties.place AS place, properties.mag AS mag FROM FILE WHERE properties.mag > 4',
      'json',
    ),
  },
  comparisons: against('jq', 0.7),
});

/** The peers write numbers and quotes in their own ways, so only the gross of each film is compared. */
const grossOfEach = (output) =>
  textOf(output)
    .trim()
    .split('\n')
    .map((line) => line.split(',').at(-3));

const csvToCSV = (name, flags, verbs, clause) => ({
  name,
  answer: grossOfEach,
  contenders: {
    anyfield: anyfield('films.csv', [...flags, '--to', 'csv']),
    Miller: running('mlr', () => ['--csv', ...verbs, file('films.csv')]),
    DuckDB: duckdb('films.csv', `FROM FILE ${clause}`, 'csv'),
  },
  comparisons: against('Miller', 1),
});

/** The same work with the readers' fast paths, and without them: naming the whole row turns them off. */
const fastPath = (name, input, flags) => ({
  name: `fast path: ${name}`,
  answer: textOf,
  contenders: {
    with: anyfield(input, flags),
    without: anyfield(input, [...flags, '--where', 'F is not null']),
  },
  comparisons: [{ ours: 'with', against: ['without'] }],
});

function peakMemory(work, name, flags) {
  const peakOn = (prefix) => () => () =>
    Number(
      run(process.execPath, ['--require', file('peak.cjs'), COMMAND, file(prefix + name), ...flags])
        .stderr,
    );
  return {
    name: `peak memory, ${work}`,
    memory: true,
    contenders: { 'ten times the file': peakOn('tenfold-'), 'the file': peakOn('') },
    comparisons: [{ ours: 'ten times the file', against: ['the file'], atMost: 1.2 }],
  };
}

/** @type {import('../cases.mjs').Case[]} */
export default [
  filtering('JSON Lines', 'quakes.jsonl', IN_JQ),
  filtering('one array', 'quakes.json', `.[] | ${IN_JQ}`),
  {
    name: 'JSON Lines, passed whole',
    answer: (output) => parsedLines(output).map(({ id }) => id),
    contenders: {
      anyfield: anyfield('quakes.jsonl', []),
      jq: running('jq', () => ['-c', '.', file('quakes.jsonl')]),
      DuckDB: duckdb('quakes.jsonl', 'FROM FILE', 'json'),
    },
    comparisons: against('jq', 0.5),
  },
  {
    name: 'a grouped summary of CSV',
    answer: (output) =>
      parsedLines(output)
        .map((row) => Object.values(row).join())
        .sort(),
    contenders: {
      anyfield: anyfield('films.csv', SUMMARY),
      Miller: running('mlr', () => [...IN_MILLER, file('films.csv')]),
      DuckDB: duckdb(
        'films.csv',
        'SELECT genre, count(*), sum(gross)::BIGINT FROM FILE GROUP BY genre',
        'json',
      ),
    },
    comparisons: against('Miller', 0.8),
  },
  csvToCSV(
    'filter CSV to CSV',
    ['--where', 'gross > 10000000'],
    ['filter', '$gross > 10000000'],
    'WHERE gross > 10000000',
  ),
  csvToCSV(
    'sort a whole CSV file',
    ['--sort', '-gross'],
    ['sort', '-nr', 'gross'],
    'ORDER BY gross DESC',
  ),
  fastPath('the used fields of JSON rows', 'quakes.jsonl', FILTER),
  fastPath('the used columns of CSV', 'films.csv', SUMMARY),
  fastPath('CSV lines that are copied', 'films.csv', [
    '--where',
    'gross > 10000000',
    '--to',
    'csv',
  ]),
  {
    name: 'start-up',
    answer: () => '',
    contenders: {
      anyfield: anyfield('tiny.jsonl', ['--where', 'a > 1']),
      node: running(process.execPath, () => ['--eval', '']),
    },
    comparisons: [{ ours: 'anyfield', against: ['node'], atMost: 2 }],
  },
  peakMemory('streaming', 'quakes.jsonl', FILTER),
  peakMemory('summarising', 'films.csv', SUMMARY),
  peakMemory('a top ten', 'quakes.jsonl', ['--sort', '-properties.mag', '--limit', '10']),
];
