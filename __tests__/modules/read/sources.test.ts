import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, get } from 'node:http';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { F } from 'anyfield';
import { readCSV, ReadError, readJSON } from 'anyfield/read';
import { AsyncSequence } from 'anyfield/sequence';
import { arriving, counting, datasetPath, drain } from '../../support/data';
import { outcomeOf } from '../../support/reading';

const TEXT = '["é", 2]';
const bytes = () => new TextEncoder().encode(TEXT);

test.each([
  ['text', () => TEXT, true],
  ['bytes', bytes, true],
  ['an ArrayBuffer', () => bytes().buffer, true],
  ['a view of part of a buffer', () => Buffer.from(`x${TEXT}x`).subarray(1, -1), true],
  ['a Blob', () => new Blob([TEXT]), true],
  ['an array of chunks', () => [bytes().subarray(0, 3), bytes().subarray(3, 5), ', 2]'], true],
  ['a Response', () => new Response(TEXT), false],
  ['a web stream', () => new Blob([TEXT]).stream(), false],
  ['a Node stream', () => Readable.from([bytes()]), false],
  ['a generator', () => arriving([...TEXT]), false],
])('reads %s, and again only if it can', async (_name, source, isRepeatable) => {
  const rows = readJSON(source());
  expect(await drain(rows)).toEqual(['é', 2]);
  if (isRepeatable) expect(await drain(rows)).toEqual(['é', 2]);
  else await expect(drain(rows)).rejects.toThrow('can be read only once');
});

test('a source may fill the same buffer for each chunk', async () => {
  function* reusing(buffer = Buffer.alloc(1)) {
    for (const byte of Buffer.from('["東京"]')) yield buffer.fill(byte);
  }
  expect(await drain(readJSON(reusing()))).toEqual(['東京']);
});

test.each([
  [() => readCSV('sales.csv'), 'createReadStream(path)'],
  [() => readJSON('https://example.com/a'), 'await fetch(url)'],
  [() => readJSON(Promise.resolve(new Response('1'))), 'await it first'],
  [() => readJSON({ a: 1 }), 'needs text, bytes'],
  [() => readCSV(createInterface({ input: Readable.from([]) })), 'readline drops the line ends'],
  [() => readCSV('', { seperator: ';' }), 'one of the options'],
  [() => readCSV('', { encoding: 'ansi' }), 'the name of an encoding'],
  [() => readCSV('', { header: false, shape: { a: 'int' } }), 'takes no shape'],
  [() => readJSON('', { path: 'a[0]' }), 'between dots'],
])('a wrong call is an error at once (%#)', (call, message) => expect(call).toThrow(message));

test('a Response that is not ok is an error, and its body is closed', async () => {
  const cancel = jest.fn();
  const response = new Response(new ReadableStream({ cancel }), {
    status: 404,
    statusText: 'Not Found',
  });
  const error = await drain(readJSON(response)).catch((caught) => caught);
  expect([error instanceof ReadError, error.message, cancel.mock.calls.length]).toEqual([
    true,
    expect.stringContaining('404 Not Found'),
    1,
  ]);
});

test('an absent file is a rejection, however late it is read', async () => {
  const rows = readCSV(createReadStream(datasetPath('absent.csv')));
  await new Promise((resolve) => setTimeout(resolve, 20));
  await expect(drain(rows)).rejects.toThrow('ENOENT');
});

test.each([
  ['take', (rows) => rows.take(1).collect()],
  ['take(0)', (rows) => rows.take(0).collect()],
  [
    'an error downstream',
    (rows) =>
      rows
        .map(F.zip_code.nope())
        .collect()
        .catch(() => {}),
  ],
])('a file is closed after %s', async (_name, use) => {
  const file = createReadStream(datasetPath('zipcodes.csv'));
  await use(AsyncSequence(readCSV(file)));
  expect(file.destroyed).toBe(true);
});

test('reads no further ahead than its sample, and closes on an error of its own', async () => {
  const [json, csv, broken] = [
    counting(() => '{"a":1}\n'),
    counting(() => 'a,1\n'),
    counting(() => '[}'),
  ];
  await AsyncSequence(readJSON(json)).take(2).collect();
  await AsyncSequence(readCSV(csv)).take(2).collect();
  await expect(drain(readJSON(broken))).rejects.toThrow(ReadError);
  expect([json, csv, broken].map(({ pulls, closed }) => [pulls, closed])).toEqual([
    [2, true],
    [1001, true],
    [1, true],
  ]);
});

test('closes an idle stream while a read waits on it', async () => {
  const idle = new Readable({ read() {} });
  const iterator = readJSON(idle)[Symbol.asyncIterator]();
  const waiting = iterator.next();
  await iterator.return();
  expect([await waiting, idle.destroyed]).toEqual([{ done: true, value: undefined }, true]);
});

test('reads that overlap are answered in their order', async () => {
  const iterator = readJSON(arriving(['[1,2', ',3]']))[Symbol.asyncIterator]();
  const results = await Promise.all([1, 2, 3, 4].map(() => iterator.next()));
  expect(results.map(F.value)).toEqual([1, 2, 3, undefined]);
});

test("a source's own error comes after the rows before it", async () => {
  async function* failing() {
    yield 'a\n1\n2';
    throw new Error('reset');
  }
  const seen = [];
  await expect(
    AsyncSequence(readCSV(failing()))
      .map((row) => seen.push(row))
      .collect(),
  ).rejects.toThrow('reset');
  expect(seen).toEqual([{ a: 1 }]);
});

test.each([
  ['a Node stream', () => Readable.from([bytes()])],
  ['the body of a Response', () => new Response(TEXT).body],
])('%s that was read already is an error, and not an empty file', async (_name, create) => {
  const source = create();
  await drain(source);
  await expect(drain(readJSON(source))).rejects.toThrow('has been read already');
});

test('the rest of a web stream can be read, and an empty one has no rows', async () => {
  const stream = ReadableStream.from(['skipped', '[1]']);
  const reader = stream.getReader();
  await reader.read();
  reader.releaseLock();
  expect([await drain(readJSON(stream)), await drain(readJSON(ReadableStream.from([])))]).toEqual([
    [1],
    [],
  ]);
});

describe('an HTTP response', () => {
  const GBK = Buffer.from([0x61, 10, 0xb1, 0xb1, 0xbe, 0xa9]);
  let server;
  let address;
  beforeAll(async () => {
    server = createServer(({ url }, response) =>
      response
        .writeHead(Number(url.slice(1)), {
          'content-type': 'text/csv; charset="GBK"',
          connection: 'close',
        })
        .end(GBK),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    address = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => server.close());

  describe.each([
    ['fetch', (status) => fetch(`${address}/${status}`)],
    ['http.get', (status) => new Promise((resolve) => get(`${address}/${status}`, resolve))],
  ])('from %s', (_name, ask) => {
    test.each([
      [200, { rows: [{ a: '北京' }], notes: [] }],
      [206, { rows: [{ a: '北京' }], notes: [expect.stringContaining('only a part')] }],
      [404, { rows: [], error: expect.stringContaining('404 Not Found') }],
    ])('with status %i', async (status, outcome) => {
      expect(await outcomeOf(readCSV, await ask(status))).toMatchObject(outcome);
    });
  });
});

test('bytes that the decoder gets wrong are an error', async () => {
  const { rows, error } = await outcomeOf(readCSV, Buffer.from([0x61, 10, 0x8c, 0x63]), {
    encoding: 'windows-949',
  });
  expect(error ?? rows[0].a).toMatch(/^똠$|cannot be decoded/);
});

test('Windows-1252 is not advised for text in another script', async () => {
  const { error } = await outcomeOf(
    readCSV,
    Buffer.from([0x61, 10, 0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0]),
  );
  expect([/not UTF-8/.test(error), /1252/.test(error)]).toEqual([true, false]);
});

test('a source of bytes that fails gives the rows before that', async () => {
  async function* failing() {
    yield Buffer.from('a\n1\n2\n3');
    throw new Error('reset');
  }
  expect(await outcomeOf(readCSV, failing())).toMatchObject({
    rows: [{ a: 1 }, { a: 2 }],
    error: 'Error: reset',
  });
});
