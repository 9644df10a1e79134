// The search example in headless Chromium, by keyboard. SCREENSHOTS names a folder for pictures of it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, beforeEach, test } from 'node:test';
import { launchChromium } from './chromium.mjs';

const MOVIES = JSON.parse(readFileSync('node_modules/vega-datasets/data/movies.json', 'utf8'));
const WESTERNS = MOVIES.filter(
  (movie) => movie['Major Genre'] === 'Western' && movie['IMDB Rating'] > 8,
).length;

let server, address, browser, page, errors;

before(async () => {
  server = spawn(process.execPath, ['--import', 'tsx', 'examples/movie-search.ts', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  [address] = /http\S+/.exec(String(await once(server.stdout, 'data')));
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  server.kill();
});

beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 1000, height: 560 } });
  page.setDefaultTimeout(10_000);
  errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()),
  );
});

afterEach(() => assert.deepEqual(errors, []));

const open = (query = {}) => page.goto(`${address}?${new URLSearchParams(query)}`);
const sees = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function photograph(name) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

test('a filter is completed, run, kept in the address, sorted and downloaded', async () => {
  const response = await open();
  assert.match(
    response.headers()['content-security-policy'],
    /default-src 'none'.*script-src 'self';/,
  );
  await sees('#count', '3201 films');
  await page.keyboard.type('ge');
  await press('ArrowDown', 'Enter');
  await page.keyboard.type('= ');
  await photograph('completion');
  await page.keyboard.type('"we');
  await press('ArrowDown', 'Tab');
  await page.keyboard.type('and rating > 8');
  await sees('#count', new RegExp(`^${WESTERNS} films$`));
  assert.equal(new URL(page.url()).searchParams.get('where'), 'genre = "Western" and rating > 8');

  await page.reload();
  await sees('#count', new RegExp(`^${WESTERNS} films$`));
  await press('Tab', 'Tab', 'Enter');
  await sees('th[aria-sort=ascending]', 'title');
  await sees('#count', 'films');
  const titles = await page.locator('td:first-child').allTextContents();
  const lowerCase = titles.map((title) => title.toLowerCase());
  assert.deepEqual(lowerCase, lowerCase.toSorted());

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    press('Shift+Tab', 'Enter'),
  ]);
  const lines = readFileSync(await download.path(), 'utf8')
    .trimEnd()
    .split('\r\n');
  assert.deepEqual(
    [lines[0], lines.length],
    ['title,director,genre,studio.name,released,rating', WESTERNS + 1],
  );
  assert.ok(lines[1].includes(titles[0]));
});

test('a search by studio goes on, a page at a time', async () => {
  await open({ where: 'studio.name = "Lionsgate"', sort: 'released' });
  await sees('#count', 'the first 50');
  await photograph('studio');
  await page.locator('#more').focus();
  await press('Enter', 'Enter');
  await page.locator('#more').waitFor({ state: 'hidden' });
  const count = parseInt(await page.locator('#count').textContent());
  const studios = await page.locator('td:nth-child(4)').allTextContents();
  assert.deepEqual(studios, Array(count).fill('Lionsgate'));
});

test('a mistake is underlined, with its hint', async () => {
  await open();
  await sees('#count', 'films');
  await page.keyboard.type('rating > 8 and genre = western');
  await press('Enter');
  await sees('#problem', 'Try: rating > 8 and genre = "Western"');
  assert.equal(await page.locator('mark').textContent(), 'western');
  assert.equal(await page.locator('#where').getAttribute('aria-invalid'), 'true');
  await photograph('mistake');
  await page.locator('#problem a').click();
  await sees('#count', new RegExp(`^${WESTERNS} films$`));
  assert.equal(await page.locator('#mistake').textContent(), '');
});

test('text from the address stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await open({ where: `rating > "${markup}"` });
  await sees('#problem', markup);
  await open({ sort: `\`${markup}\`` });
  await sees('#problem', markup);
  assert.equal(await page.locator('img').count(), 0);
});

async function searchFor(text) {
  await page.locator('#where').fill('');
  await page.keyboard.type(text);
  await press('Enter');
}

test('Back and Forward go from one search to the next', async () => {
  await open();
  await searchFor('star wars');
  await sees('td', 'Phantom Menace');
  await searchFor('fantasia');
  await sees('td', '1940-11-13');
  await photograph('words');

  await page.goBack();
  await sees('td', 'Phantom Menace');
  assert.equal(await page.locator('#where').inputValue(), 'star wars');
  await page.goBack();
  await sees('#count', '3201 films');
  await page.goForward();
  await page.goForward();
  await sees('td', '1940-11-13');
});

test('a range of years has its last year too', async () => {
  const nineties = MOVIES.filter((movie) => /199\d$/.test(movie['Release Date'])).length;
  await open();
  await searchFor('released between 1990 and 1999');
  await sees('#count', new RegExp(`^${nineties} films`));
});

test('completion by keyboard leads into the studio', async () => {
  await open();
  await page.keyboard.type('comedy stu');
  await sees('#options li', 'studio.name');
  await press('ArrowDown', 'Enter', 'ArrowDown', 'Enter', 'ArrowDown', 'Enter');
  await page.keyboard.type('"MGM"');
  assert.equal(await page.locator('#where').inputValue(), 'comedy studio.name = "MGM"');
  const count = MOVIES.filter(
    (movie) => movie.Distributor === 'MGM' && /comedy/i.test(movie['Major Genre'] + movie.Title),
  ).length;
  await sees('#count', new RegExp(`^${count} films`));
});

test('a request that hangs is shown as loading, and one that fails can be tried again', async () => {
  await open();
  await sees('#count', '3201 films');
  const held = new Promise((resolve) => page.route('**/movies?*', resolve, { times: 1 }));
  await page.locator('#more').click();
  await sees('#count', 'Loading');

  await (await held).abort();
  await sees('#failure', 'The server does not answer');
  const { y } = await page.locator('#retry').boundingBox();
  assert.ok(y >= 0 && y < page.viewportSize().height);
  await photograph('failure');
  await page.locator('#retry').click();
  await sees('#count', 'the first 100');
});

test('a search that fails shows no count and no old rows', async () => {
  await open();
  await sees('#count', '3201 films');
  await searchFor('number(title) > 5');
  await sees('#failure', 'cannot be calculated');
  assert.deepEqual([await page.locator('td').count(), await page.textContent('#count')], [0, '']);
});

test('on a phone, nothing is off the screen', async () => {
  await page.setViewportSize({ width: 390, height: 760 });
  await open({ where: 'comedy rating > 8' });
  await sees('#count', 'films');
  await photograph('phone');
  assert.equal(await page.locator('html').evaluate((html) => html.scrollWidth), 390);
});
