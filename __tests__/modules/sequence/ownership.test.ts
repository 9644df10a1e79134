import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { F } from 'anyfield';
import { AsyncSequence, count, Sequence } from 'anyfield/sequence';
import fc from 'fast-check';
import { counting } from '../../support/data';
import { check } from '../../support/property';
import { delayed } from '../../support/timings';

const folder = mkdtempSync(join(tmpdir(), 'sources-'));
const [FILE, ABSENT] = ['letters', 'absent'].map((name) => join(folder, name));
writeFileSync(FILE, 'a\nb\nc\n');
afterAll(() => rmSync(folder, { recursive: true }));

/** In several chunks, so that a file is still open after its first item. */
const openFile = (path) => createReadStream(path, { highWaterMark: 2 });

function overFile(path, wrap) {
  const file = openFile(path);
  return { source: wrap(file), isClosed: () => file.destroyed, fails: path === ABSENT };
}

function byHand(fails) {
  let left = 3;
  let isClosed = false;
  const source = {
    [Symbol.asyncIterator]: () => source,
    async next() {
      await sleep(2);
      isClosed = left-- === 0;
      if (isClosed && fails) throw new Error('ENOENT, by hand');
      return { done: isClosed, value: 'a' };
    },
    return: async () => ({ done: (isClosed = true) }),
  };
  return { source, isClosed: () => isClosed, fails };
}

const WRAPPERS = {
  stream: (file) => file,
  lines: (input) => createInterface({ input }),
  // Not `Readable.toWeb`, which in Node 20 throws by itself when it is cancelled.
  web(file) {
    const chunks = file.on('error', () => {})[Symbol.asyncIterator]();
    async function pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    }
    return new ReadableStream({ pull, cancel: () => void file.destroy() });
  },
  sequence: (file) => AsyncSequence(file).map(F),
  'sequence of two': (file) => AsyncSequence([]).concat(file),
};
const SOURCES = {
  ...Object.fromEntries(
    Object.entries(WRAPPERS).flatMap(([name, wrap]) => [
      [name, () => overFile(FILE, wrap)],
      [`absent ${name}`, () => overFile(ABSENT, wrap)],
    ]),
  ),
  slow: () => byHand(false),
  'slow, failing': () => byHand(true),
  rejected: () => ({
    source: [Promise.reject(new Error('ENOENT, promised'))],
    isClosed: () => true,
    fails: true,
  }),
};

/** `make` makes one more source. */
const STEPS = {
  concat: (items, make) => items.concat(make(), make()),
  prepend: (items, make) => AsyncSequence(make()).concat(items),
  join: (items, make) => items.join(make(), () => 1).map(F[0]),
  'joined to': (items, make) =>
    AsyncSequence(make())
      .leftJoin(items, () => 1)
      .map(F[0]),
  flatMap: (items, make) => {
    let isFirst = true;
    return items.flatMap((item) => (isFirst ? ((isFirst = false), make()) : [item]));
  },
  concurrently: (items) => items.map(async (item) => item, { concurrency: 3 }),
  sort: (items) => items.sort(),
  batch: (items) => items.batch(2),
  summarize: (items) => items.summarize({ n: count() }),
  'take none': (items) => items.take(0),
  'take one': (items) => items.take(1),
  throw: (items) => items.map(() => Promise.reject(new Error('mine'))),
};

const ENDINGS = {
  collect: (items) => items.collect(),
  async break(items) {
    for await (const item of items) return item;
  },
  'return at once': (items) => items[Symbol.asyncIterator]().return(),
  async 'throw in'(items) {
    const generator = (async function* () {
      yield* items;
    })();
    await generator.next();
    await generator.throw(new Error('mine'));
  },
};

// An error that nobody handles fails the test too.
test('every source is closed, and its error is a rejection, however the chain is built and ends', () => {
  const nameIn = (table) => fc.constantFrom(...Object.keys(table));
  const property = fc.asyncProperty(
    fc.array(nameIn(SOURCES), { minLength: 7, maxLength: 7 }),
    fc.array(nameIn(STEPS), { maxLength: 3 }),
    nameIn(ENDINGS),
    fc.boolean(),
    async (kinds, steps, ending, isLate) => {
      const made = [];
      const make = () => made[made.push(SOURCES[kinds[made.length]]()) - 1].source;
      const items = steps.reduce((chain, step) => STEPS[step](chain, make), AsyncSequence(make()));
      if (isLate) await sleep(5);
      const [{ reason }] = await Promise.allSettled([ENDINGS[ending](items)]);

      expect(made.map(({ isClosed }) => isClosed())).not.toContain(false);
      if (reason) expect(reason.message).toMatch(/ENOENT|mine/);
      const readsAll = ending === 'collect' && !steps.some((step) => /take|throw/.test(step));
      if (readsAll) expect(!!reason).toBe(made.some(({ fails }) => fails));
    },
  );
  return check(property, 400);
});

test('lines wait for their turn', async () => {
  const [first, second] = [FILE, FILE].map((path) => WRAPPERS.lines(openFile(path)));
  const lines = AsyncSequence(first).concat(second);
  await sleep(20);
  expect((await lines.collect()).join('')).toBe('abcabc');
});

test('a sync sequence closes the sources whose turn never came, and passes an error in', () => {
  const [first, second] = [counting(), counting()];
  const generator = (function* () {
    yield* Sequence(first).concat(second);
  })();
  generator.next();
  expect(() => generator.throw(new Error('mine'))).toThrow('mine');
  expect([first.closed, second.closed]).toEqual([true, true]);
});

test('a source beside a spent one is closed', async () => {
  const [spent, other] = [AsyncSequence(delayed([1])), openFile(FILE)];
  await spent.count();
  await expect(spent.concat(other).count()).rejects.toThrow('cache()');
  expect(other.destroyed).toBe(true);
});
