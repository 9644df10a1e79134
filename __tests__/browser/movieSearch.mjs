// The search example in headless Chromium, by keyboard. SCREENSHOTS names a folder for pictures of it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, beforeEach, test } from 'node:test';
import { launchChromium } from './chromium.mjs';

const WESTERNS = JSON.parse(
  readFileSync('node_modules/vega-datasets/data/movies.json', 'utf8'),
).filter((movie) => movie['Major Genre'] === 'Western' && movie['IMDB Rating'] > 8).length;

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
  const titles = await page.locator('td:first-child').allTextContents();
  assert.deepEqual(titles, titles.toSorted());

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
});

test('text from the address stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await open({ where: `rating > "${markup}"` });
  await sees('#problem', markup);
  await open({ sort: `\`${markup}\`` });
  await sees('#problem', markup);
  assert.equal(await page.locator('img').count(), 0);
});
