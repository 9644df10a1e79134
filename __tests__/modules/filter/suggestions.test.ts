// Realistic mistakes, each with the answer that the person wanted. A suggestion has to give that answer.
import { F, SView } from 'anyfield';
import { parseColumns, ParseError, parseFilter, parseSort } from 'anyfield/filter';

const SHAPE = {
  id: 'int',
  title: 'text?',
  released: 'date',
  seen: 'timestamp',
  votes: 'int',
  minAge: 'int',
  active: 'boolean',
  genre: ['enum', 'drama', 'comedy', 'film noir'],
  studio: { name: 'text', city: 'text' },
  author: { name: 'text', login: 'text' },
  tags: ['text'],
  scores: ['int'],
  awards: [{ name: 'text', year: 'int' }],
  day: 'text',
  size: 'text',
  unix: 'int',
  path: 'text',
};

const film = (id, title, released, seen, votes, genre, studio, tags, awards) => ({
  id,
  title,
  released,
  seen,
  votes,
  genre,
  tags,
  minAge: id * 4,
  active: id % 2 === 1,
  studio: { name: studio, city: 'Burbank' },
  author: { name: 'Ada', login: 'ada' },
  scores: [id, 2],
  awards: awards.map((name) => ({ name, year: 2000 })),
  day: `0${id}.03.2024`,
  size: String(id * 4),
  unix: 1717200000,
  path: id === 1 ? 'C:\\Users\\new' : '',
});

const ROWS = [
  film(
    1,
    "Schindler's List",
    '1993-12-15',
    '2024-05-31T10:00Z',
    1500,
    'drama',
    'Universal',
    ['war'],
    ['Oscar'],
  ),
  film(
    2,
    'Men in Black',
    '1995-07-02',
    '2024-05-20T10:00Z',
    900,
    'comedy',
    'Columbia',
    ['space', 'war'],
    [],
  ),
  film(3, 'Tom & Jerry', '1999-12-31', '1999-12-31T23:00Z', 3, 'comedy', 'Disney', [], ['Emmy']),
  film(
    4,
    '1917',
    '2000-01-01',
    '2024-01-01T10:00Z',
    1234567,
    'film noir',
    'Universal',
    ['war'],
    ['Oscar', 'Emmy'],
  ),
  film(5, null, '1989-12-31', '2024-05-30T10:00Z', 0, 'drama', 'Disney', [], []),
];
const OPTIONS = { now: '2024-06-01T00:00Z' };

function suggestionFor(parse, text, shape = SHAPE, options = {}) {
  try {
    parse(text, shape, { ...OPTIONS, ...options });
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    expect(error.message.split(' Try: ')[1]).toBe(error.suggestion);
    return error.suggestion;
  }
  throw new Error(`${text} has no mistake.`);
}

test.each([
  ['released between 1990 and 1999', [1, 2, 3]],
  ['released not between 1990 and 1999', [4, 5]],
  ['released = 1995', [2]],
  ['released != 1995', [1, 3, 4, 5]],
  ['not released = 1995', [1, 3, 4, 5]],
  ['released > 1995', [3, 4]],
  ['released >= 1995', [2, 3, 4]],
  ['released < 1995', [1, 5]],
  ['released <= 1995', [1, 2, 5]],
  ['1995 < released', [3, 4]],
  ['seen = 1999', [3]],
  ['released in (1993, 1995)', [1, 2]],
])('%s needs no suggestion, and finds %j', (text, ids) => {
  expect(ROWS.filter(parseFilter(text, SHAPE, OPTIONS)).map(F.id)).toEqual(ids);
});

test.each([
  ['1990 <= released <= 1995', [1, 2]],
  ['seen > 7 days ago', [1, 5]],
  ['seen < 2w ago', [3, 4]],
  ['seen > now() - 3 days', [1, 5]],
  ['released > 1999/12/31', [4]],
  ["title ~ Schindler's List", [1]],
  ['title ~ Men in Black', [2]],
  ['title = Tom & Jerry', [3]],
  ['title = Men in Black and votes > 5', [2]],
  ['title = 1917', [4]],
  ['title ~ 19', [4]],
  ['title = "Men in Black', [2]],
  ['title like "Men%"', [2]],
  ['title ilike "%LIST%"', [1]],
  ['title starts with "Tom"', [3]],
  ['title is empty', [5]],
  ['tags is not empty', [1, 2, 4]],
  ['titel ~ "black"', [2]],
  ['len(title + "!") = 5', [4]],
  ['genre = film noir', [4]],
  ['genre is drama', [1, 5]],
  ['genre:comedy', [2, 3]],
  ['genre = "Comedy"', [2, 3]],
  ['genre = "drama" or "comedy"', [1, 2, 3, 5]],
  ['genre != "drama" and "comedy"', [4]],

  ['genre = ("drama", "comedy")', [1, 2, 3, 5]],
  ['studio ~ "disney"', [3, 5]],
  ['studio = "Disney"', [3, 5]],
  ['city = "Burbank"', [1, 2, 3, 4, 5]],
  ['tags = "space"', [2]],
  ['tags != "war"', [3, 5]],
  ['tags !~ "SPA"', [1, 3, 4, 5]],
  ['tags > 1', [2]],
  ['awards ~ "oscar"', [1, 4]],
  ['awards not contains "Oscar"', [2, 3, 5]],
  ['awards.name = "Emmy"', [3, 4]],
  ['"List" not in title', [2, 3, 4, 5]],
  ['votes > 1,000', [1, 4]],
  ['votes = 1,234,567', [4]],
  ['votes < 3,5', [3, 5]],
  ['votes > "900"', [1, 4]],
  ['votes between 1 to 900', [2, 3]],
  ['not 1 < votes < 1000', [1, 4, 5]],
  ['votes > 5 active', [1]],
  ['active = yes', [1, 3, 5]],
  ['size * 2 > 30', [4, 5]],
  ['path = "C:\\Users\\new"', [1]],
])('following the suggestion for %s finds %j', (text, ids) => {
  const suggestion = suggestionFor(parseFilter, text);
  expect(ROWS.filter(parseFilter(suggestion, SHAPE, OPTIONS)).map(F.id)).toEqual(ids);
});

test.each([
  ['votes descending', [4, 1, 2, 3, 5]],
  ['studio, id desc', [2, 5, 3, 4, 1]],
  ['-votes desc', [4, 1, 2, 3, 5]],
])('following the suggestion for the sort %s gives %j', (text, ids) => {
  expect(ROWS.toSorted(parseSort(suggestionFor(parseSort, text), SHAPE)).map(F.id)).toEqual(ids);
});

test.each([
  ['id votes', [1, 1500]],
  ['"title"', ["Schindler's List"]],
  ['round(size)', [4]],
])('following the suggestion for the columns %s gives %j', (text, cells) => {
  expect(SView(parseColumns(suggestionFor(parseColumns, text), SHAPE)).row(ROWS[0])).toEqual(cells);
});

test.each([
  // Quotes would compare numbers or dates as text.
  'day >= 2024-03-02',
  'day = 2024-03-02',
  'day > March',
  'day = today',
  'size > 9',
  'size between 1 and 9',
  'size > 10k',
  'size = 1.5',
  // The unit is not known.
  'released in 1990s',
  'seen < 7d',
  'seen = 7 days ago',
  'seen > now() - 6m',
  'seen > now() - 3600',
  'seen - released > 7',
  'votes > 7d',
  'startOf(unix, "day") = 2024-06-01',
  // Patterns have no counterpart.
  'title =~ "^Men"',
  'title matches "Men"',
  'title ~ "\\d+"',
  'title like "men"',
  // It could mean two things.
  'title:men',
  'title "Men"',
  'title + " (" + votes = "a"',
  'votes = 1,250',
  'votes = 1,5',
  'votes in 1-5',
  'votes = 1–5',
  'votes',
  'author = "ada"',
  'name = "Ada"',
  'scores > 2',
  'tags = 2',
  'awards.name != "Oscar"',
  'awards.some(title = "Oscar")',
  '(active or votes > 5 and id > 1',
  'active or votes > 5) and id > 1',
  '(votes + 1 * 2 > 5',
  'title = "Men and votes > 5',
  // The obvious fix would find no rows, or all of them.
  'genre != "drama" or "comedy"',
  'genre = "drama" and "comedy"',
  'genre = "drama" genre = "comedy"',
  'genre = "drama", "comedy"',
  'title is missing',
  'title = None',
  'title is longer than 5',
  'title = Men order by votes',
  'studio = 5',
  'count(title) > 1',
  // The nearest name is another word.
  'maxAge > 5',
  'inactive',
  'path = titel',
])('%s gets no suggestion', (text) => {
  expect(suggestionFor(parseFilter, text)).toBeUndefined();
});

test.each([
  [parseColumns, 'sum(votes) votes'],
  [parseColumns, 'sum(scores)'],
  [parseColumns, 'awards.name'],
  [parseColumns, 'round(votes, 0.5)'],
  [parseSort, '-votes asc'],
])('%p makes no suggestion for %s', (parse, text) => {
  expect(suggestionFor(parse, text)).toBeUndefined();
});

test.each([
  [parseColumns, 'distinct genre'],
  [parseFilter, 'title matches "Men"'],
  [parseFilter, 'title = Men Black'],
])('%p does not take a stray word in %s for a field that it has not seen', (parse, text) => {
  expect(suggestionFor(parse, text, 'any')).toBeUndefined();
  expect(suggestionFor(parse, text, SHAPE, { onUnknown() {} })).toBeUndefined();
});
