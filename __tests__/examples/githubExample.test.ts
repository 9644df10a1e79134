import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProgram } from '../support/node';
import { localServer } from '../support/server';

const issue = (id) => ({ id, state: 'closed', user: { login: 'octocat' }, title: `Issue ${id}` });
const PAGES = {
  '/issues': [200, [issue(1)], '</first>; rel="prev", </issues?page=2>; rel="next"'],
  '/issues?page=2': [200, [issue(2)], '</issues>; rel="first"'],
  '/several': [200, [], '</issues?page=2>; rel="last next"'],
  '/capitals': [200, [], '</issues?page=2>; REL="NEXT"'],
  '/bare': [200, [], '</loop>; title="a, <b>; rel=next", </issues?page=2>; rel=next'],
  '/archive': [200, [issue(1)], '</issues?page=2>; rel="next-archive"'],
  '/limited': [200, [issue(1)], '</forbidden>; rel="next"'],
  '/forbidden': [403, { message: 'API rate limit exceeded' }],
  '/loop': [200, [], '</loop>; rel="next"'],
  '/object': [200, { total_count: 0 }],
};
const server = localServer(({ url }, response) => {
  const [status, body, link] = PAGES[url];
  response.writeHead(status, link ? { link } : {}).end(JSON.stringify(body));
});

test('follows Link from page to page', async () => {
  const { status, stdout } = await runProgram('github-issues', `${server.origin}/issues`);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/│ +1 │ closed │ octocat +│ Issue 1 │\n│ +2 │/),
  ]);
});

test.each([
  ['/several', true],
  ['/capitals', true],
  ['/bare', true],
  ['/archive', false],
])('reads the link of %s as RFC 8288 says', async (path, isFollowed) => {
  const { status, stdout } = await runProgram('github-issues', server.origin + path);
  expect([status, stdout.includes('Issue 2')]).toEqual([0, isFollowed]);
});

test.each([
  ['/limited', /answered 403: .*API rate limit exceeded/, /Issue 1/],
  ['/loop', /The pages lead back to/, /^$/],
  ['/object', /is not a list of issues/, /^$/],
])('reports %s in one line, and keeps the rows it has', async (path, message, table) => {
  const { status, stdout, stderr } = await runProgram('github-issues', server.origin + path);
  expect([status, stderr.split('\n'), stdout]).toEqual([
    1,
    [expect.stringMatching(message), ''],
    expect.stringMatching(table),
  ]);
});

test('reads a file', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'issues-'));
  writeFileSync(join(folder, 'issues.json'), `\uFEFF${JSON.stringify([issue(7)])}`);
  const { stdout } = await runProgram('github-issues', join(folder, 'issues.json'));
  rmSync(folder, { recursive: true });
  expect(stdout).toContain('Issue 7');
});
