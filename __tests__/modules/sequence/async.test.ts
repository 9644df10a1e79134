import { EventEmitter, on } from 'node:events';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { F } from 'anyfield';
import { AsyncSequence, count, Sequence } from 'anyfield/sequence';
import { arriving, counting } from '../../support/data';
import { localServer } from '../../support/server';
import { delayed } from '../../support/timings';

const range = (length) => Array.from({ length }, (_, n) => n);

describe('over a paged API', () => {
  const server = localServer(({ url }, response) => {
    const [, path, page] = url.split('/');
    if (path === 'broken' && page === '3') return response.writeHead(500).end();
    response.end(JSON.stringify(page > 4 ? [] : range(10).map((n) => ({ id: page * 10 + n }))));
  });

  function api(path) {
    const log = { pages: [], closings: 0 };
    async function* pages() {
      try {
        for (let page = 1; ; page++) {
          log.pages.push(page);
          const response = await fetch(`${server.origin}/${path}/${page}`);
          if (!response.ok) throw new Error(`page ${page} failed`);
          const items = await response.json();
          if (!items.length) return;
          yield items;
        }
      } finally {
        await sleep(1);
        log.closings++;
      }
    }
    return [AsyncSequence(pages()).flatMap(F), log];
  }

  test.each([5, 10])('take(%i) fetches one page, with concurrency too', async (n) => {
    for (const concurrency of [1, 30]) {
      const [items, log] = api('fine');
      expect(await items.map(F.id, { concurrency }).take(n).count()).toBe(n);
      expect(log).toEqual({ pages: [1], closings: 1 });
    }
  });

  test('a report is one chain', async () => {
    const [items] = api('fine');
    const report = items
      .summarize({ last: F.id.mod(3), n: count() })
      .sort(F.n.desc())
      .take(1);
    expect(await report.collect()).toEqual([{ last: 1, n: 14 }]);
  });

  test.each([1, 8])(
    'a failure on page three surfaces once, after the rows before it (%i)',
    async (concurrency) => {
      const [items, log] = api('broken');
      const iterator = items.map(F.id, { concurrency })[Symbol.asyncIterator]();
      const outcomes = await Promise.allSettled(range(22).map(() => iterator.next()));
      expect(outcomes.slice(0, 20).map(F.value.value)).toEqual(range(20).map(F.add(10)));
      expect([outcomes[20].reason.message, outcomes[21].value.done]).toEqual([
        'page 3 failed',
        true,
      ]);
      expect(log).toEqual({ pages: [1, 2, 3], closings: 1 });
    },
  );
});

describe('over streams', () => {
  test.each([0, 2])('take(%i) destroys a Node stream and cancels a web stream', async (n) => {
    const node = Readable.from(range(100));
    const cancel = jest.fn();
    const web = new ReadableStream({ pull: (controller) => controller.enqueue(1), cancel });
    expect([
      await AsyncSequence(node).take(n).count(),
      await AsyncSequence(web).take(n).count(),
    ]).toEqual([n, n]);
    expect([node.destroyed, cancel.mock.calls.length, web.locked]).toEqual([true, 1, false]);
  });

  test("a stream's error is the sequence's", async () => {
    const node = new Readable({ read: () => node.destroy(new Error('gone')) });
    const web = new ReadableStream({ pull: (controller) => controller.error(new Error('gone')) });
    for (const stream of [node, web])
      await expect(AsyncSequence(stream).collect()).rejects.toThrow('gone');
  });

  test('a sequence feeds a stream, which closes it', async () => {
    const source = counting();
    const stream = Readable.from(AsyncSequence(delayed(source)).map(F.add(1)));
    expect(await stream.take(2).toArray()).toEqual([1, 2]);
    await sleep(20);
    expect(source.closed).toBe(true);
  });
});

describe('concurrency', () => {
  function worker(time = () => 1) {
    const log = { started: [], underWay: 0, most: 0 };
    async function work(n) {
      log.started.push(n);
      log.most = Math.max(log.most, ++log.underWay);
      await sleep(time(n));
      log.underWay--;
      return n;
    }
    return [work, log];
  }

  test.each([1, 3, Infinity])(
    '%d keeps the order, and is reached but not passed',
    async (concurrency) => {
      const [work, log] = worker((n) => 10 - (n % 4) * 3);
      expect(
        await AsyncSequence(arriving(range(12)))
          .map(work, { concurrency })
          .collect(),
      ).toEqual(range(12));
      expect(log.most).toBe(Math.min(concurrency, 12));
    },
  );

  test('it waits for a slow reader, and closes its source after a break', async () => {
    const source = counting();
    for await (const n of AsyncSequence(delayed(source)).map(worker()[0], { concurrency: 3 })) {
      await sleep(20);
      expect(source.pulls).toBeLessThanOrEqual(n + 3);
      if (n === 1) break;
    }
    expect(source.closed).toBe(true);
  });

  test('a failure waits for its turn, and no call starts after it', async () => {
    const [work, log] = worker(() => 10);
    const seen = [];
    const source = counting();
    const items = AsyncSequence(delayed(source)).map(
      (n) => (n === 2 ? Promise.reject(new Error('mine')) : work(n)),
      { concurrency: 3 },
    );
    await expect(items.map((n) => seen.push(n)).count()).rejects.toThrow('mine');
    expect([seen, log.started, source.closed]).toEqual([[0, 1], [0, 1], true]);
  });

  test('an idle source holds back neither a result nor the end', async () => {
    const emitter = new EventEmitter();
    async function* idle() {
      yield 1;
      await new Promise(() => {});
    }
    const events = on(emitter, 'n');
    emitter.emit('n', 1);
    for (const source of [idle(), events]) {
      expect(
        await AsyncSequence(source).map(worker()[0], { concurrency: 4 }).filter(F).take(1).count(),
      ).toBe(1);
    }
    expect(emitter.listenerCount('n')).toBe(0);
  });

  test.each([{ concurrency: 0 }, { concurrency: '2' }, { concurency: 2 }, 2])(
    '%j is refused',
    (options) => {
      expect(() => AsyncSequence([]).map(F, options)).toThrow('map()');
    },
  );
});

test("a sync source's promises stand for their values", async () => {
  const promises = Sequence([1, 2]).map(async (n) => n);
  for (const source of [promises, promises.collect()])
    expect(await AsyncSequence(source).sum()).toBe(3);
});

test('a lazy thenable runs once, though two passes wait for it', async () => {
  const then = jest.fn((resolve) => resolve(1));
  const items = AsyncSequence([0])
    .map(() => ({ then }))
    .cache();
  expect([await Promise.all([items.sum(), items.sum()]), then.mock.calls.length]).toEqual([
    [1, 1],
    1,
  ]);
});

test('calls of first that overlap get an item each', async () => {
  const items = AsyncSequence(arriving([1, 2])).map(async (n) => n);
  expect(await Promise.all([items.first(), items.first(), items.first()])).toEqual([
    1,
    2,
    undefined,
  ]);
});

test('a callback may run a sequence of its own', async () => {
  const sums = AsyncSequence(arriving([[1, 2], [3]]))
    .take(2)
    .map((list) => AsyncSequence(arriving(list)).take(5).sum());
  expect(await sums.collect()).toEqual([3, 3]);
});

test('what consumes rejects, and never throws', async () => {
  await expect(AsyncSequence([]).sum('n')).rejects.toThrow('sum() needs');
  await expect(AsyncSequence([]).reduce(Math.max)).rejects.toThrow('initial value');
});

test('each kind of sequence knows itself, and names the other', () => {
  expect([
    AsyncSequence([]) instanceof AsyncSequence,
    AsyncSequence([]) instanceof Sequence,
  ]).toEqual([true, false]);
  expect(() => AsyncSequence(Promise.resolve([]))).toThrow('a promise (await it first)');
  expect(() => Sequence([]).concat(AsyncSequence([]))).toThrow('Use AsyncSequence');
});
