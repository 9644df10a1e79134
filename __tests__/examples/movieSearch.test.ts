import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/data';

const MOVIES = JSON.parse(
  readFileSync(join(ROOT, 'node_modules/vega-datasets/data/movies.json'), 'utf8'),
);

let server;
let address;

beforeAll(async () => {
  server = spawn(process.execPath, ['--import', 'tsx', 'examples/movie-search.ts', '0'], {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  [address] = /http\S+/.exec(String(await once(server.stdout, 'data')));
});

afterAll(() => server.kill());

async function search(query) {
  const response = await fetch(new URL(`/movies?${new URLSearchParams(query)}`, address));
  return [response.status, await response.json()];
}

test('a search gives what plain code finds in the file', async () => {
  const expected = MOVIES.filter(
    (movie) => /star trek/i.test(movie.Title) && movie['IMDB Rating'] > 6,
  )
    .sort((a, b) => b['IMDB Rating'] - a['IMDB Rating'])
    .map((movie) => movie.Title);
  const [status, { rows }] = await search({
    where: 'title ~ "star trek" and rating > 6',
    sort: '-rating',
  });
  expect([status, rows.map(({ title }) => title)]).toEqual([200, expected]);
  expect(expected.length).toBeGreaterThan(3);
});

test('the pages of a search by studio add up to what plain code finds', async () => {
  const expected = MOVIES.filter((movie) => movie.Distributor === 'Universal')
    .sort((a, b) => (b['IMDB Rating'] ?? 0) - (a['IMDB Rating'] ?? 0))
    .map((movie) => movie.Title && String(movie.Title));
  const query = { where: 'studio.name = "Universal"', sort: '-rating' };
  let [, page] = await search(query);
  const { rows } = page;
  while (page.next) {
    [, page] = await search({ ...query, after: page.next });
    rows.push(...page.rows);
  }
  expect(rows.map(({ title }) => title)).toEqual(expected);
  expect(expected.length).toBeGreaterThan(200);
});

test.each([
  [{ where: 'rating > high' }, 'There is no field high'],
  [{ where: 'budget > 1e8' }, 'The fields are: title, director, genre, studio, released, rating.'],
  [{ where: 'studio.id = 1' }, 'There is no field id'],
  [{ after: 'abc' }, 'This cursor is damaged'],
  [{ where: 'number(title) > 5' }, 'cannot be calculated for every film'],
  [{ sort: 'budget' }, 'There is no field budget'],
  [{ where: 'lower(title) = director' }, 'The database cannot answer this exactly'],
])('%j gets a 400', async (query, message) => {
  expect(await search(query)).toEqual([
    400,
    expect.objectContaining({ error: expect.stringContaining(message) }),
  ]);
});

test('titles sort alphabetically, whatever their case', async () => {
  const [, { rows }] = await search({ sort: '-title' });
  const titles = rows.map(({ title }) => title);
  expect(titles.indexOf('xXx')).toBeGreaterThan(titles.indexOf('Zwartboek'));
  expect(titles).toContain('Zwartboek');
});
