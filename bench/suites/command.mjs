// The command as a whole process, on files of about 100 MB, beside jq and Miller. Both have to be installed.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { F, SView } from 'anyfield';
import { toCSV } from 'anyfield/table';
import { movies, quakes } from '../data.mjs';

const SIZE = 100e6;
const COMMAND = fileURLToPath(new URL('../../dist/command.cjs', import.meta.url));
const file = (name) => join(process.env.BENCH_FILES, name);

function fill(name, size, opening, piece, closing = '') {
  appendFileSync(file(name), opening);
  while (statSync(file(name)).size < size) appendFileSync(file(name), piece);
  appendFileSync(file(name), closing);
}

export function setUp() {
  const version = (program) => execFileSync(program, ['--version'], { encoding: 'utf8' }).trim();
  console.error(`Peers: ${version('jq')}, ${version('mlr')}.`);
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

function run(program, args) {
  const { stdout, stderr, status } = spawnSync(program, args, {
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(stderr);
  return { stdout, stderr };
}

const running = (program, args) => () => () => run(program, args()).stdout;
const anyfield = (name, flags) => running(process.execPath, () => [COMMAND, file(name), ...flags]);
const parsedLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const FILTER = [
  '--where',
  'properties.mag > 4',
  '--select',
  'id, properties.place as place, properties.mag as mag',
];
const IN_JQ = 'select(.properties.mag > 4) | {id, place: .properties.place, mag: .properties.mag}';
const SUMMARY = ['--select', 'genre, count() as gross_count, sum(gross) as gross_sum'];
const IN_MILLER = '--icsv --ojsonl stats1 -a count,sum -f gross -g genre'.split(' ');

const filtering = (kind, name, program) => ({
  name: `filter and select on ${kind}`,
  answer: parsedLines,
  contenders: {
    anyfield: anyfield(name, FILTER),
    jq: running('jq', () => ['-c', program, file(name)]),
  },
  comparisons: [{ ours: 'anyfield', against: ['jq'], atMost: 0.6 }],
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
    contenders: { '1 GB': peakOn('tenfold-'), '100 MB': peakOn('') },
    comparisons: [{ ours: '1 GB', against: ['100 MB'], atMost: 1.2 }],
  };
}

/** @type {import('../cases.mjs').Case[]} */
export default [
  filtering('JSON Lines', 'quakes.jsonl', IN_JQ),
  filtering('one array', 'quakes.json', `.[] | ${IN_JQ}`),
  {
    name: 'a grouped summary of CSV',
    answer: parsedLines,
    contenders: {
      anyfield: anyfield('films.csv', SUMMARY),
      Miller: running('mlr', () => [...IN_MILLER, file('films.csv')]),
    },
    comparisons: [{ ours: 'anyfield', against: ['Miller'], atMost: 0.9 }],
  },
  {
    name: 'start-up',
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
