import { inspect } from 'node:util';
import { field, model } from 'anyfield/model';
import { drain } from '../../support/data';
import { localServer } from '../../support/server';

const TOKEN = 'Bearer test-secret';
const requests = [];

const server = localServer((request, response) => {
  const { url, method, headers } = request;
  // A request that timed out may still arrive, during a later test.
  if (url !== '/silent') requests.push(url);
  const pour = () => !response.destroyed && response.write('1'.repeat(65_536), pour);
  const answer = (charset, body) =>
    response.setHeader('content-type', `application/json; charset=${charset}`).end(body);
  const routes = {
    status: () => response.writeHead(500).end(headers.authorization),
    text: () => response.end(headers.authorization),
    latin1: () => answer('iso-8859-1', Buffer.from('{"data":"Peña \x80"}', 'latin1')),
    mislabelled: () => answer('"ISO-8859-1"', Buffer.from('{"data":"Peña €"}')),
    utf16: () => response.end(Buffer.from('\uFEFF{"data":"Peña €"}', 'utf16le')),
    unlabelled: () => response.end(Buffer.from('{"data":"Peña"}', 'latin1')),
    accept: () => response.end(JSON.stringify({ data: headers.accept })),
    endless: pour,
    stalled: () => response.write('['),
    silent: () => {},
    dropped: () => request.socket.destroy(),
    moved: () => response.writeHead(302, { location: '/users/1' }).end(),
  };
  const echo = () =>
    response.end(JSON.stringify({ data: { url, method, token: headers.authorization } }));
  (routes[url.slice(1)] ?? echo)();
});

beforeEach(() => (requests.length = 0));

const calling = (path, settings, options) =>
  model({
    user_id: field.string({ validators: [(id) => id !== 'invalid'] }),
    profile: field({
      externalApi: {
        url: server.origin + path,
        headers: { Authorization: TOKEN },
        dataKey: 'data',
        ...settings,
      },
      ...options,
    }),
  });

test('fetches a value, with the method, headers and params', async () => {
  const User = calling('/users/{user_id}?a=1', {
    method: 'post',
    params: { id: '#{user_id}', n: 2 },
  });
  expect((await User.parseAsync({ user_id: 7 })).profile).toEqual({
    url: '/users/7?a=1&id=%237&n=2',
    method: 'POST',
    token: TOKEN,
  });
});

test('works nested, in scan and as a Standard Schema, and the sync calls say what to use', async () => {
  const Team = model({ users: field.array({ of: calling('/users/{user_id}') }) });
  const input = { users: [{ user_id: 1 }, { user_id: 2 }] };
  expect(() => Team.parse(input)).toThrow('Use parseAsync()');
  expect(() => Team.safeParse(input)).toThrow('Use safeParseAsync()');
  expect(() => [...Team.scan([input])]).toThrow('for await');
  expect(requests).toEqual([]);
  const [team] = await drain(Team.scan([input]));
  expect(team.users.map((user) => user.profile.url)).toEqual(['/users/1', '/users/2']);
  expect(await Team['~standard'].validate(input)).toEqual({ value: team });
});

test.each([
  ['/status', {}, 'status 500'],
  ['/text', {}, 'is not JSON'],
  ['/endless', {}, 'larger than 5 MB'],
  ['/stalled', { timeout: 50 }, 'timed out after 50 ms'],
  ['/silent', { timeout: 50 }, 'timed out after 50 ms'],
  ['/dropped', {}, 'the request to the API failed'],
  ['/unlabelled', {}, 'is not UTF-8'],
  ['/moved', {}, 'redirect'],
  ['/users', { dataKey: 'valueOf' }, 'no key "valueOf"'],
])(
  '%s is an issue that shows no header, or gives the fallback',
  async (path, settings, message) => {
    const { error } = await calling(path, settings).safeParseAsync({});
    expect(error.issues).toEqual([
      { path: ['profile'], message: expect.stringContaining(message) },
    ]);
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain('secret');
    expect((await calling(path, settings, { fallback: false }).parseAsync({})).profile).toBe(false);
  },
);

test('there is a time-out by default', async () => {
  const timers = jest.spyOn(globalThis, 'setTimeout');
  const result = calling('/silent').safeParseAsync({});
  const [expire, delay] = timers.mock.calls[0];
  timers.mockRestore();
  expire();
  expect([delay, (await result).error.message]).toEqual([
    10_000,
    expect.stringContaining('timed out'),
  ]);
});

test.each([
  'a/b',
  '../x',
  '?q=1',
  '#h',
  '//x',
  '%2e%2e',
  '...',
  '\\x',
  '@x',
  '{user_id}',
  '$&',
  '\n',
])('the text %j stays in its segment', async (text) => {
  await calling('/users/{user_id}/profile').parseAsync({ user_id: text });
  expect(requests[0].split('/').map(decodeURIComponent)).toEqual(['', 'users', text, 'profile']);
  expect(requests[0]).not.toContain('?');
});

test.each([
  ['/users/{user_id}/x', '..', 'dots alone'],
  ['/users/{user_id}/x', '.', 'dots alone'],
  ['/users/.{user_id}/x', '.', 'dots alone'],
  ['/users/{user_id}', '\ud800', 'not a text'],
  ['/users/{user_id}', 'invalid', 'user_id: is not valid'],
  ['/users/{user_id}', null, undefined],
  ['/users/{user_id}', '', undefined],
])('%s makes no call for %j', async (path, text, message) => {
  const { error } = await calling(path).safeParseAsync({ user_id: text });
  expect([requests, error?.message]).toEqual([[], message && expect.stringContaining(message)]);
});

test.each([
  ['{user_id}', {}, 'host is written out'],
  ['/{nope}', {}, '"nope" in its externalApi'],
  ['/', { url: '/relative?key=secret' }, 'http or https url'],
  ['/', { headers: { Authorization: `${TOKEN}\n` } }, 'no usable value for "Authorization"'],
  ['/', { headers: TOKEN }, 'headers needs a plain object'],
  ['/', { timeout: 0 }, 'milliseconds above 0'],
  ['/', { data_key: 'data' }, '"data_key"'],
])('mistake %# throws at definition, and shows no secret', (path, settings, message) => {
  expect(() => calling(path, settings)).toThrow(message);
  expect(() => calling(path, settings)).not.toThrow('secret');
});

test('a logged field shows no header', () => {
  const definition = field({
    externalApi: { url: server.origin, headers: { Authorization: TOKEN } },
  });
  expect(inspect(definition, { depth: null })).not.toContain('secret');
});

const fetched = async (...args) => (await calling(...args).parseAsync({ user_id: 'a&b' })).profile;

test('params are added to the query as it was written', async () => {
  expect((await fetched('/x?sig=a%20b&flag', { params: { id: '{user_id}' } })).url).toBe(
    '/x?sig=a%20b&flag&id=a%26b',
  );
  expect((await fetched('/x#top', { params: { n: 1 } })).url).toBe('/x?n=1');
});

test.each(['/latin1', '/mislabelled', '/utf16'])('the answer of %s is read', async (path) => {
  expect(await fetched(path)).toBe('Peña €');
});

test('it asks for JSON, unless told otherwise', async () => {
  expect([
    await fetched('/accept'),
    await fetched('/accept', { headers: { accept: 'a/b' } }),
  ]).toEqual(['application/json', 'a/b']);
});

test.each([new Date(NaN), NaN])(
  '%p as a placeholder is an issue, and makes no call',
  async (at) => {
    const Row = model({ at: field(), v: field({ externalApi: { url: `${server.origin}/{at}` } }) });
    expect([(await Row.safeParseAsync({ at })).error.message, requests]).toEqual([
      expect.stringContaining('at is not a valid'),
      [],
    ]);
  },
);
