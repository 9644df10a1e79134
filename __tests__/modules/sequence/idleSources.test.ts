import { once } from 'node:events';
import { PassThrough, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { F, SView } from 'anyfield';
import { field, model } from 'anyfield/model';
import { AsyncSequence } from 'anyfield/sequence';
import { csvLines } from 'anyfield/table';
import { localServer } from '../../support/server';

/** Each source gives one row, and then stays open with nothing to give. */
const SOURCES = {
  'Node stream'() {
    const source = new PassThrough({ objectMode: true });
    source.write({ a: 1 });
    return [source, () => source.destroyed];
  },
  'web stream'() {
    let isCancelled = false;
    const source = new ReadableStream({
      start: (controller) => controller.enqueue({ a: 1 }),
      cancel: () => void (isCancelled = true),
    });
    return [source, () => isCancelled];
  },
};

const view = SView(F.a);
const aMoment = () => new Promise((resolve) => setImmediate(resolve));

async function failing() {
  await aMoment();
  throw new Error('no good');
}

describe.each(Object.entries(SOURCES))('an idle %s', (_name, create) => {
  // With the timers stopped, waiting for one would never end.
  beforeEach(() =>
    jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] }),
  );
  afterEach(() => jest.useRealTimers());

  test.each([
    ['alone', (source) => source],
    ['behind csvLines', (source) => csvLines(view, source, { header: false })],
    ['behind scan', (source) => model({ a: field.int() }).scan(source)],
  ])('is closed at once when a concurrent map fails, %s', async (_how, wrap) => {
    const [source, isClosed] = create();
    await expect(
      AsyncSequence(wrap(source)).map(failing, { concurrency: 4 }).collect(),
    ).rejects.toThrow('no good');
    expect(isClosed()).toBe(true);
  });

  test('is closed at once by break', async () => {
    const [source, isClosed] = create();
    for await (const a of AsyncSequence(source).map(F.a, { concurrency: 4 })) if (a) break;
    expect(isClosed()).toBe(true);
  });

  test.each([0, 1, 2])(
    'is closed by csvLines when that is stopped after %d lines',
    async (count) => {
      const [source, isClosed] = create();
      const lines = csvLines(view, source);
      for (let i = 0; i < count; i++) await lines.next();
      await lines.return();
      expect(isClosed()).toBe(true);
    },
  );

  test('is closed by csvLines when the client has gone', async () => {
    const [source, isClosed] = create();
    const client = new Writable({ write: (_line, _encoding, done) => done(new Error('gone')) });
    await expect(pipeline(csvLines(view, source), client)).rejects.toThrow('gone');
    await aMoment();
    expect(isClosed()).toBe(true);
  });
});

test('csvLines closes an iterator when it is stopped at the header', () => {
  const rows = {
    [Symbol.iterator]: () => rows,
    next: () => ({ value: {} }),
    return: jest.fn(() => ({})),
  };
  const [header] = csvLines(view, rows);
  expect([header, rows.return.mock.calls.length]).toEqual(['a\r\n', 1]);
});

describe('over HTTP', () => {
  let closed;
  const server = localServer(async (request, response) => {
    closed = once(response, 'close');
    if (request.method === 'GET') return void response.write('a');
    const failure = await AsyncSequence(request)
      .map(failing, { concurrency: 4 })
      .collect()
      .catch(String);
    response.end(failure);
  });

  test('a fetch body that is left by an error ends the request', async () => {
    const { body } = await fetch(server.origin);
    await expect(AsyncSequence(body).map(failing, { concurrency: 4 }).collect()).rejects.toThrow(
      'no good',
    );
    await closed;
  });

  test('a server can still answer a request whose body it has left', async () => {
    const body = new ReadableStream({
      start: (controller) => controller.enqueue(Uint8Array.of(1)),
    });
    const response = await fetch(server.origin, { method: 'POST', body, duplex: 'half' });
    expect(await response.text()).toBe('Error: no good');
  });
});
