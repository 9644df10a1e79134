import { F, sortBy, SView } from 'anyfield';
import { flights, liveBytes, quakes, usedBytes } from '../data.mjs';
import { flatMemory, tenfold } from '../tenfold.mjs';

async function heapAfter(count) {
  for (let i = 0; i < count; i++) F[`key${i}`].gt(i)({});
  return liveBytes();
}

/** What the work has added before its garbage is collected: the result and the scratch space. */
const growthOf = (work) => (rows) => () => {
  const before = liveBytes();
  work(rows);
  return usedBytes() - before;
};

/** @type {import('../cases.mjs').Case[]} */
export default [
  tenfold('filter', flights, (rows) => rows.filter(F.delay.gt(0))),
  tenfold('view.toArray', flights, (rows) => SView(F.delay, F.distance).toArray(rows)),
  tenfold('hand-written tuples', flights, (rows) => rows.map((row) => [row.delay, row.distance])),
  tenfold('sortBy, numbers', flights, (rows) => sortBy(rows, F.distance)),
  tenfold('sortBy, strings', quakes, (rows) => sortBy(rows, F.properties.place)),
  {
    name: 'memory taken by sorting 1,000,000 rows',
    memory: true,
    input: () => flights(1_000_000),
    contenders: {
      sortBy: growthOf((rows) => sortBy(rows, F.distance)),
      toSorted: growthOf((rows) => rows.toSorted((a, b) => a.distance - b.distance)),
    },
    comparisons: [{ ours: 'sortBy', against: ['toSorted'] }],
  },
  flatMemory('heap after distinct throw-away expressions', heapAfter),
];
