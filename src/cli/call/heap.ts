// When the heap runs out, V8 aborts with a page of addresses. These checks stop the command before that.

import { BAD_DATA, Failure } from './Failure';
import { nodeModule } from './node';

const MEGABYTE = 2 ** 20;
/** The rest is for sorting and printing the rows that are held. */
const USABLE_SHARE = 0.7;

/** The most that V8 keeps of long-lived objects. Its own figure also counts the space for new ones. */
function oldSpaceLimit(): number {
  const options = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = [...options.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1];
  return given
    ? Number(given) * MEGABYTE
    : 0.9 * nodeModule('v8').getHeapStatistics().heap_size_limit;
}

let limit: number | undefined;
/** Collecting garbage is slow, so it is not done again until the heap has grown past this. */
let nextCollection = 0;

const usedBytes = (): number => nodeModule('v8').getHeapStatistics().used_heap_size;

function liveBytes(): number {
  nodeModule('v8').setFlagsFromString('--expose-gc');
  (nodeModule('vm').runInNewContext('gc') as () => void)();
  return usedBytes();
}

/** Throws if the heap is nearly full, or would be with `expectedBytes` more. */
export function checkHeap(expectedBytes = 0): void {
  limit ??= oldSpaceLimit();
  if (usedBytes() + expectedBytes < Math.max(USABLE_SHARE * limit, nextCollection)) return;
  const live = liveBytes();
  nextCollection = live + 0.1 * limit;
  if (live + expectedBytes < USABLE_SHARE * limit) return;
  const megabytes = Math.round(limit / MEGABYTE);
  throw new Failure(
    `The rows or groups that this has to hold do not fit in ${megabytes} MB of memory. Keep fewer, with --where, --select or --limit, and print them with --to jsonl. Or allow more, with NODE_OPTIONS=--max-old-space-size=${4 * megabytes}`,
    BAD_DATA,
  );
}
