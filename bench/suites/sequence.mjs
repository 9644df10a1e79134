import { F, tuple } from 'anyfield';
import { Sequence } from 'anyfield/sequence';
import * as toolkit from 'es-toolkit';
import _ from 'lodash';
import * as R from 'remeda';
import { allMovies, flights, liveBytes, movies, quakes } from '../data.mjs';
import { flatMemory, tenfold } from '../tenfold.mjs';

const KEYS = {
  string: { data: quakes, field: () => F.properties.place, arrow: (row) => row.properties.place },
  'all-distinct string': {
    data: (count) =>
      JSON.parse(JSON.stringify(quakes(count).map((row, i) => ({ id: `${row.id}-${i}` })))),
    field: () => F.id,
    arrow: (row) => row.id,
  },
  'all-distinct number': {
    data: (count) =>
      quakes(count).map((row, i) => ({
        time: Math.floor(row.properties.time / 1e10) * 1e10 + i * 601,
      })),
    field: () => F.time,
    arrow: (row) => row.time,
  },
  number: { data: flights, field: () => F.distance, arrow: (row) => row.distance },
};

/** The peers give an object with text for keys, and we give pairs. */
const sortedEntries = (result) =>
  Object.entries(Array.isArray(result) ? Object.fromEntries(result) : result).sort();

const JOBS = {
  groupBy: {
    peers: [_.groupBy, R.groupBy, toolkit.groupBy],
    answer: (result) => sortedEntries(result).map(([key, items]) => [key, items.length, items[0]]),
  },
  distinct: { peers: [_.uniqBy, R.uniqueBy, toolkit.uniqBy] },
  countBy: { peers: [_.countBy, R.countBy, toolkit.countBy], answer: sortedEntries },
};
const PEERS = ['lodash', 'Remeda', 'es-toolkit'];

const keyedCases = (count, size) =>
  Object.entries(JOBS).flatMap(([job, { peers, answer }]) =>
    Object.entries(KEYS).map(([type, { data, field, arrow }]) => ({
      name: `${job}, ${type} key, ${size}`,
      input: () => data(count),
      answer,
      contenders: {
        anyfield: (rows) => () => Sequence(rows)[job](field()).collect(),
        ...Object.fromEntries(
          PEERS.map((peer, i) => [peer, (rows) => () => peers[i](rows, arrow)]),
        ),
      },
      comparisons: [
        {
          ours: 'anyfield',
          against: PEERS,
          atMost: type.startsWith('all') && job !== 'countBy' ? 1.2 : 1,
        },
      ],
    })),
  );

function joinByHand(left, right) {
  const byTitle = new Map();
  for (const row of right) {
    const matches = byTitle.get(row.Title);
    if (matches) matches.push(row);
    else if (row.Title != null) byTitle.set(row.Title, [row]);
  }
  const pairs = [];
  for (const row of left)
    for (const match of byTitle.get(row.Title) ?? []) pairs.push([row, match]);
  return pairs;
}

const casesFor = (count, size) => [
  {
    name: `filter, map, collect, ${size}`,
    input: () => flights(count),
    contenders: {
      anyfield: (rows) => () => Sequence(rows).filter(F.delay.gt(0)).map(F.distance).collect(),
      native: (rows) => () => rows.filter((row) => row.delay > 0).map((row) => row.distance),
    },
    comparisons: [{ ours: 'anyfield', against: ['native'], atMost: 1 }],
  },
  ...keyedCases(count, size),
  {
    name: `join, ${size}`,
    input: () => [movies(count), allMovies()],
    answer: (pairs) => pairs.map(([a, b]) => [a['US Gross'], b['US Gross']]),
    contenders: {
      anyfield:
        ([left, right]) =>
        () =>
          Sequence(left).join(right, F.Title).collect(),
      Map:
        ([left, right]) =>
        () =>
          joinByHand(left, right),
    },
    comparisons: [{ ours: 'anyfield', against: ['Map'], atMost: 1.3 }],
  },
];

function heapWhileStreaming(count) {
  let bytes;
  function* source() {
    for (let id = 0; id < count; id++) yield { id, tags: [id, -id] };
    bytes = liveBytes();
  }
  Sequence(source())
    .filter(F.id.mod(3))
    .flatMap(F.tags)
    .drop(1)
    .enumerate()
    .window(3)
    .batch(100)
    .map(F.length)
    .sum();
  return bytes;
}

/** @type {import('../cases.mjs').Case[]} */
export default [
  ...casesFor(100_000, '100k'),
  ...casesFor(1_000_000, '1M'),
  tenfold('countBy, composite key', flights, (rows) =>
    Sequence(rows).countBy(tuple(F.distance, F.delay)).collect(),
  ),
  flatMemory('heap through streaming steps', heapWhileStreaming, 10_000_000),
];
