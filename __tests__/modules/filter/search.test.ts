import { F } from 'anyfield';
import { complete, ParseError, parseFilter, parseSort } from 'anyfield/filter';
import { sqlite } from 'anyfield/sql';

const SHAPE = {
  title: 'text',
  body: 'text?',
  state: ['enum', 'open', 'closed'],
  locked: 'boolean',
  comments: 'int',
  user: { login: 'text', id: 'int' },
  labels: [{ name: 'text' }],
};
const OPTIONS = { search: ['title', 'body', 'user.login', 'labels.name'] };

const ISSUES = [
  ['Crash on start', 'open', 1, { body: "It doesn't load node.js" }],
  ['Star Wars: crash in the title', 'closed', 9, { locked: true }],
  ['Wars of the star', 'open', 7, { labels: [{ name: 'Bug' }] }],
  ['File not found', 'open', 0, { user: { login: 'Émile', id: 2 } }],
  ['State of play, 1917', 'closed', 3, { body: 'C++ is true to life' }],
].map(([title, state, comments, rest], id) => ({
  id,
  title,
  body: null,
  state,
  comments,
  locked: false,
  user: { login: 'ada', id: 1 },
  labels: [],
  ...rest,
}));

const found = (text) => ISSUES.filter(parseFilter(text, SHAPE, OPTIONS)).map(F.id);

function errorOf(text) {
  try {
    return found(text);
  } catch (error) {
    return error;
  }
}

test.each([
  ['crash', [0, 1]],
  ['  STAR wars ', [1, 2]],
  ['"star wars"', [1]],
  ['“star wars” crash', [1]],
  ['crash state = "open"', [0]],
  ['state = "open" crash', [0]],
  ['crash and comments > 5', [1]],
  ['comments > 0 wars state = "open"', [2]],
  ['crash (state = "closed" or comments > 99)', [1]],
  ['(crash or found) state = "open"', [0, 3]],
  ['crash start or found', [0, 3]],
  ['crash locked', [1]],
  ['crash not locked', [0]],
  ['not locked wars', [2]],
  ['wars not "crash"', [2]],
  ['star not (crash)', [2]],
  ['star abs(comments) > 8', [1]],
  ['star 2 * comments > 15', [1]],
  ['star labels.some(name = "Bug")', [2]],
  ['bug', [2]],
  ['émile', [3]],
  ["doesn't load", [0]],
  ['node.js', [0]],
  ['c++', [4]],
  ['1917', [4]],
  ['wars: crash', [1]],
  ['start, crash?', [0]],
  ['file not found', [3]],
  ['crash in the title', [1]],
  ['state of play', [4]],
  ['is true to life', [4]],
  ['100%', []],
  ['locked', [1]],
  ['true', [0, 1, 2, 3, 4]],
])('%s', (text, ids) => {
  expect(found(text)).toEqual(ids);
});

test.each([
  'titel = "crash"',
  'crash titel ~ "x"',
  'crash titel contains "x"',
  'crash state = open',
  'crash state:open',
  'crash stat:open',
  'state open',
  'state is open',
  'comments 5',
  'comments above 5',
  'crash comments >',
  'comments > 1 and state',
  'comments != 1 and 3',
  'comments >= 1 to 5',
  'coments between 1 and 5',
  'coments in (1, 2)',
  'bdy is null',
  'coments * 2 > 5',
  'user.logn',
  'labels.som(name = "bug")',
  'comments > 1,5',
  'comments > 1 000',
  'comments > 5 adn locked',
  'comments > 5 order by title',
  'state = "open" or "closed"',
  'state = "open" or closed',
  'state = "open" comments > 5',
  'title ~ star wars',
  'crash "unclosed',
  'crash and',
  '(crash',
  'star -crash',
  'word '.repeat(33),
])('%s is still an error', (text) => {
  expect(errorOf(text)).toBeInstanceOf(ParseError);
});

test.each([
  ['crash state = open', [0]],
  ['star -crash', [2]],
  ['crash state = "open" or "closed"', [0, 1, 4]],
])('the suggestion for %s can be followed', (text, ids) => {
  expect(found(errorOf(text).suggestion)).toEqual(ids);
});

test('words join with or, also where only one field is searched', () => {
  const test = parseFilter('comments < 5 crash or found', SHAPE, { search: ['title'] });
  expect(ISSUES.filter(test).map(F.id)).toEqual([0, 3]);
});

test.each(['state = "open", "closed"', 'comments = 1 3'])(
  'no suggestion for %s turns a value into a word',
  (text) => {
    expect(errorOf(text)).toMatchObject({ name: 'ParseError', suggestion: undefined });
  },
);

test('a word stays text in SQL', () => {
  const table = sqlite().table('issues', { title: 'text' });
  const { text, values } = table
    .filter(parseFilter("o'brien;--", table.shape, { search: ['title'] }))
    .toSQL();
  expect(text).not.toContain('brien');
  expect(values).toContain("o'brien;--");
});

test.each([
  [{ search: ['titel'] }, 'text fields of the shape'],
  [{ search: ['comments'] }, 'text fields of the shape'],
  [{ search: ['user'] }, 'text fields of the shape'],
  [{ search: [] }, 'one or more fields'],
  [{ search: 'title' }, 'one or more fields'],
  [{ search: ['title'], onUnknown() {} }, 'both search and onUnknown'],
])("%j is the program's mistake, even with blank text", (options, message) => {
  expect(() => parseFilter('', SHAPE, options)).toThrow(message);
});

describe('completion', () => {
  const labels = (text, shape = SHAPE, options = {}) =>
    complete(text, text.length, shape, options).options.map(F.label);

  test('goes on after a word', () => {
    expect(labels('crash comm', SHAPE, OPTIONS)).toEqual(['comments']);
    expect(labels('crash state = ', SHAPE, OPTIONS)).toContain('"open"');
  });

  test('leads into objects and lists', () => {
    expect(labels('use')).toEqual(['user', 'user.login', 'user.id']);
    expect(labels('lab')).toEqual(['labels', 'labels.some']);
  });

  test('puts comparisons before arithmetic, and offers no division of a bigint', () => {
    expect(labels('comments ')[0]).toBe('=');
    expect(labels('comments ')).toContain('/');
    expect(labels('big ', { big: 'bigint' })).not.toContain('/');
  });
});

test('parseSort takes locale and numeric, for its text keys alone', () => {
  const rows = ['Zoo', 'xXx', 'a10', 'a9'].map((title) => ({ title }));
  const order = parseSort('title', SHAPE, { locale: 'en', numeric: true });
  expect(rows.sort(order).map(F.title)).toEqual(['a9', 'a10', 'xXx', 'Zoo']);
  expect(String(parseSort('-comments', SHAPE, { locale: 'en' }))).toBe('F.comments.desc()');
  expect(() => parseSort('title', SHAPE, { locale: 5 })).toThrow('locale');
});
