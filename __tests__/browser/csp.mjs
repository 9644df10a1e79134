// The built package in headless Chromium.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from './chromium.mjs';

const EXPECTED = {
  core: [
    [
      [30, '東京'],
      [20, null],
    ],
    [99, 199],
  ],
  values: [[true, false], [[false, true]]],
  eslint: 'anyfield',
  fields: [{ next: 2 }],
  sequence: [
    [false, 2],
    [true, 1],
  ],
  asyncSequence: [{ bytes: 3, total: 294 }],
  model: [{ day: '1998-06-12', site: null }, 'site: must be an http or https URL'],
  sql: [{ id: 7, at: '2024-03-01T10:00:00.000Z' }],
  read: [{ a: '€', b: 1.5 }, 1, 2],
  filter: [{ n: 3 }],
  text: [{ n: 3 }, { n: 1 }],
  table: ['n,user.login\r\n10,b\r\n20,\r\n30,東京\r\n', '│ 30 │ 東… │'],
};

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('page.mjs', import.meta.url))],
  bundle: true,
  platform: 'browser',
  format: 'esm',
  write: false,
});

const server = createServer(({ url }, response) => {
  if (url === '/page.js') {
    return response.setHeader('content-type', 'text/javascript').end(outputFiles[0].text);
  }
  if (url.includes('strict')) response.setHeader('content-security-policy', "script-src 'self'");
  response
    .setHeader('content-type', 'text/html')
    .end('<script type="module" src="/page.js"></script>');
});
let browser;

before(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  server.close();
});

async function visit(path) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.addInitScript(() => {
    globalThis.violations = [];
    addEventListener('securitypolicyviolation', (event) =>
      globalThis.violations.push(event.blockedURI),
    );
  });
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
  // Violations are reported in a later task.
  await page.waitForTimeout(500);
  const seen = await page.evaluate(() =>
    JSON.stringify({ results: globalThis.results, violations: globalThis.violations }),
  );
  return { ...JSON.parse(seen), errors };
}

for (const [name, path, violations] of [
  ['with no policy', '/open', []],
  ['under a strict policy, after one refused attempt', '/strict', ['eval']],
  ['under a strict policy with codegen off, and no report', '/strict/codegen-off', []],
]) {
  test(`the results are right ${name}`, async () => {
    assert.deepEqual(await visit(path), { results: EXPECTED, violations, errors: [] });
  });
}
