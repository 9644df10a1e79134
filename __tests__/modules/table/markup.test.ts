import { F, SView } from 'anyfield';
import { toHTML, toMarkdown } from 'anyfield/table';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { parseFragment } from 'parse5';
import { asShown, awkwardText } from '../../support/cells';
import { check } from '../../support/property';

const markdown = new MarkdownIt({ html: true, linkify: true });

const descendants = (node, tags) =>
  (node.childNodes ?? []).flatMap((child) =>
    tags.includes(child.tagName) ? [child] : descendants(child, tags),
  );

function textOf(node) {
  if (node.nodeName === '#text') return node.value;
  if (node.tagName === 'br') return '\n';
  // A bare address may still become a link to itself.
  if (!['td', 'th', 'a'].includes(node.tagName)) throw new Error(`Text became <${node.tagName}>.`);
  return node.childNodes.map(textOf).join('');
}

const cellsOf = (html) =>
  descendants(parseFragment(html), ['tr']).map((row) => descendants(row, ['td', 'th']).map(textOf));

test.each([
  ['Markdown', (...args) => markdown.render(toMarkdown(...args))],
  ['HTML', toHTML],
])('%s renders each cell and header as its text', (_name, render) => {
  const pair = fc.tuple(awkwardText, awkwardText);
  const property = fc.property(pair, fc.array(pair, { maxLength: 3 }), (headers, rows) => {
    const html = render(SView(F[0].as(headers[0]), F[1].as(headers[1])), rows);
    expect(cellsOf(html)).toEqual([headers, ...rows].map((row) => row.map(asShown)));
  });
  check(property, 500);
});

const view = SView(F.user_id, F.n);
const rows = [
  { user_id: 'a|b', n: 1 },
  { user_id: '<b>', n: null },
];

test('Markdown is readable as source, with numbers to the right', () => {
  expect(toMarkdown(view, rows, { maxRows: 1 }).split('\n')).toEqual([
    '| user_id |   n |',
    '| ------- | --: |',
    '| a\\|b    |   1 |',
    '',
    '… 1 more row',
  ]);
});

test('HTML has a head, a body, and a foot for what is left out', () => {
  expect(toHTML(view, rows, { maxRows: 1 }).replace(/\n */g, '')).toBe(
    '<table><thead><tr><th scope="col">user_id</th><th scope="col">n</th></tr></thead>' +
      '<tbody><tr><td>a|b</td><td>1</td></tr></tbody>' +
      '<tfoot><tr><td colspan="2">… 1 more row</td></tr></tfoot></table>',
  );
});
