import { Readable } from 'node:stream';
import { F } from 'anyfield';
import { AsyncSequence, count, max, mean, Sequence } from 'anyfield/sequence';
import { from as table, op } from 'arquero';
import * as d3 from 'd3-array';
import * as ix from 'ix/asynciterable';
import * as ixOperators from 'ix/asynciterable/operators';
import { flights, liveBytes, quakes } from '../data.mjs';
import { flatMemory } from '../tenfold.mjs';

function summarizeByHand(rows, keyOf, valueOf) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { key, n: 0, present: 0, sum: 0, max: -Infinity }));
    group.n++;
    const value = valueOf(row);
    if (value == null) continue;
    group.present++;
    group.sum += value;
    if (value > group.max) group.max = value;
  }
  return Array.from(groups.values(), ({ key, n, present, sum, max }) => ({
    key,
    n,
    mean: sum / present,
    max,
  }));
}

const summary = (rows, key, value) =>
  rows.summarize({ key, n: count(), mean: mean(value), max: max(value) });

const summarizing = (name, input, [key, value], [keyOf, valueOf], [keyName, valueName]) => ({
  name: `summarize, ${name}`,
  input,
  // Our sums are compensated, so their last digits differ.
  answer: (rows) =>
    rows.map(({ key, n, mean, max }) => [key, n, Math.round(mean * 1e6 + 0.1234), max]),
  contenders: {
    anyfield: (rows) => () => summary(Sequence(rows), key, value).collect(),
    loop: (rows) => () => summarizeByHand(rows, keyOf, valueOf),
    d3: (rows) => () =>
      d3
        .rollups(
          rows,
          (group) => ({
            n: group.length,
            mean: d3.mean(group, valueOf),
            max: d3.max(group, valueOf),
          }),
          keyOf,
        )
        .map(([key, totals]) => ({ key, ...totals })),
    // Arquero has to take the rows into columns first, though only these two.
    Arquero: (rows) => () =>
      table(rows, [keyName, valueName])
        .groupby(keyName)
        .rollup({ n: op.count(), mean: op.mean(valueName), max: op.max(valueName) })
        .rename({ [keyName]: 'key' })
        .objects(),
  },
  comparisons: [
    { ours: 'anyfield', against: ['loop'], atMost: 1 },
    { ours: 'anyfield', against: ['d3', 'Arquero'] },
  ],
});

const topTen = (name, input, field, compare) => ({
  name: `sort and take 10, ${name}`,
  input,
  contenders: {
    anyfield: (rows) => () => Sequence(rows).sort(field.desc()).take(10).collect(),
    toSorted: (rows) => () => rows.toSorted(compare).slice(0, 10),
  },
  comparisons: [
    { ours: 'anyfield', against: ['toSorted'], atMost: name.includes('order') ? undefined : 0.03 },
  ],
});

async function* arriving(rows) {
  for (const row of rows) yield row;
}

const isLate = (row) => row.delay > 0;
const distanceOf = (row) => row.distance;

const streaming = (rowCount, size) => ({
  name: `async filter, map, collect, ${size}`,
  input: () => flights(rowCount),
  contenders: {
    anyfield: (rows) => () =>
      AsyncSequence(arriving(rows)).filter(F.delay.gt(0)).map(F.distance).collect(),
    'for await': (rows) => async () => {
      const distances = [];
      for await (const row of arriving(rows)) if (row.delay > 0) distances.push(row.distance);
      return distances;
    },
    IxJS: (rows) => () =>
      ix.toArray(
        ix.from(arriving(rows)).pipe(ixOperators.filter(isLate), ixOperators.map(distanceOf)),
      ),
    Readable: (rows) => () =>
      Readable.from(arriving(rows)).filter(isLate).map(distanceOf).toArray(),
  },
  comparisons: [
    { ours: 'anyfield', against: ['for await'], atMost: 1.4 },
    { ours: 'anyfield', against: ['IxJS', 'Readable'] },
  ],
});

const quakeRows = (rowCount) => quakes(rowCount).map(F.properties);
const byDelay = (a, b) => b.delay - a.delay;

const nestedKey = {
  name: 'summarize, nested key and two values, 100k',
  input: () =>
    JSON.parse(
      JSON.stringify(
        quakes().map(({ properties: { net, mag, sig } }) => ({
          home: { team: net, score: mag },
          n: sig,
        })),
      ),
    ),
  answer: (rows) => rows.map((row) => ({ ...row, score: row.score.toFixed(6) })),
  contenders: {
    anyfield: (rows) => () =>
      Sequence(rows)
        .summarize({ team: F.home.team, games: count(), score: mean(F.home.score), top: max(F.n) })
        .collect(),
    loop: (rows) => () => {
      const groups = new Map();
      for (const { home, n } of rows) {
        let group = groups.get(home.team);
        if (!group)
          groups.set(home.team, (group = { team: home.team, games: 0, score: 0, top: n }));
        group.games++;
        group.score += home.score;
        if (n > group.top) group.top = n;
      }
      return [...groups.values()].map((group) => ({ ...group, score: group.score / group.games }));
    },
  },
  comparisons: [{ ours: 'anyfield', against: ['loop'], atMost: 1 }],
};

const casesFor = (rowCount, size) => [
  summarizing(
    `string key, ${size}`,
    () => quakeRows(rowCount),
    [F.net, F.mag],
    [(row) => row.net, (row) => row.mag],
    ['net', 'mag'],
  ),
  summarizing(
    `number key, ${size}`,
    () => flights(rowCount),
    [F.distance, F.delay],
    [distanceOf, (row) => row.delay],
    ['distance', 'delay'],
  ),
  topTen(size, () => flights(rowCount), F.delay, byDelay),
  // The worst case for us, since every row enters the list, and the best for the engine's sort.
  topTen(
    `in the opposite order, ${size}`,
    () => flights(rowCount).map((_, delay) => ({ delay })),
    F.delay,
    byDelay,
  ),
  streaming(rowCount, size),
];

async function heapWhileSummarizing(rowCount) {
  const rows = flights();
  let bytes;
  async function* source() {
    for (let i = 0; i < rowCount; i++) yield { ...rows[i % rows.length] };
    bytes = liveBytes();
  }
  await summary(AsyncSequence(source()), F.distance, F.delay).collect();
  return bytes;
}

/** @type {import('../cases.mjs').Case[]} */
export default [
  nestedKey,
  ...casesFor(100_000, '100k'),
  ...casesFor(1_000_000, '1M'),
  flatMemory('heap while async rows are summarized', heapWhileSummarizing, 10_000_000),
];
