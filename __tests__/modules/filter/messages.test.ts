import { parseColumns, ParseError, parseFilter, parseSort } from 'anyfield/filter';
import { ParseError as TextError } from 'anyfield/text';
import { SHAPE } from '../../support/filters';

const shape = {
  ...SHAPE,
  big: 'bigint',
  price: 'decimal',
  uid: 'uuid',
  extra: 'any',
  'first-name': 'text',
  first: 'int',
  name: 'int',
};

function errorOf(read, text, options = { params: { me: 'hunter2' } }) {
  try {
    read(text, shape, options);
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return { part: text.slice(error.position, error.end), message: error.message };
  }
  throw new Error(`${text} was read.`);
}

function testMends(read, cases) {
  test.each(cases)(
    `${read.name} marks in %j the part %j, and suggests %j`,
    (text, part, suggested) => {
      const error = errorOf(read, text);
      expect([error.part, error.message.split(' Try: ')[1]]).toEqual([part, suggested]);
      if (suggested) expect(read(suggested, shape, { params: { me: 'a' } })).toBeDefined();
    },
  );
}

testMends(parseFilter, [
  ['round(title) > 1', 'title', 'round(number(title)) > 1'],
  ['round(score, 0.5) > 1', '0.5', undefined],
  ['round(closed - created) > 1', 'closed - created', undefined],
  ['startOf(created, month) = today()', 'month', 'startOf(created, "month") = today()'],
  ['startOf(created, "months") = today()', '"months"', 'startOf(created, "month") = today()'],
  [
    'startOf("day", created) = today()',
    'startOf("day", created)',
    'startOf(created, "day") = today()',
  ],
  ['labels.sum(name) > 1', 'name', 'labels.sum(number(name)) > 1'],
  ['labels.sum(n) > 1', 'n', undefined],
  ['1 < n < 5', '1 < n < 5', '1 < n and n < 5'],
  ['!flag == true', '!flag == true', '!(flag == true)'],
  ['state = closed', 'closed', 'state = "closed"'],
  ['state = open', 'open', 'state = "open"'],
  ['state = on hold and flag', 'on hold', 'state = "on hold" and flag'],
  ['first-name = "a"', 'first-name', '`first-name` = "a"'],
  ['"state" = "open"', '"state" = "open"', 'state = "open"'],
  [
    'labels.size between 1 and 2 or flag',
    'labels.size',
    'labels.some(size between 1 and 2) or flag',
  ],
  ['title like "%a%"', 'like', 'title contains "a"'],
  ['title not like "a%"', 'like', 'not title.startsWith("a")'],
  ['titel = "a" and stat = Open', 'titel', 'title = "a" and state = "open"'],
  ['login = "ada"', 'login', 'user.login = "ada"'],
  ['user = "ada"', 'user', 'user.login = "ada"'],
  ['title = 5', '5', 'title = "5"'],
  ['title = 007', '007', 'title = "007"'],
  ['n > "5"', '"5"', 'n > 5'],
  ['flag = yes', 'yes', 'flag = true'],
  ['state = "open" or "closed"', '"closed"', 'state = "open" or state = "closed"'],
  ['created > 7 days ago', '7 days ago', 'created > now() - 7d'],
  ['created > now() - 5m', '5m', undefined],
  ['created > now() - 7', '7', undefined],
  ['created > yesterday', 'yesterday', 'created > today() - 1d'],
  ['created > 2024/3/1', '2024/3/1', 'created > 2024-03-01'],

  ['tags = "a"', 'tags = "a"', 'tags contains "a"'],
  ['labels contains "bug"', 'labels contains "bug"', 'labels.some(name = "bug")'],
  ['labels.some(title = "a")', 'title', undefined],
  ['labels.some(name = title)', 'title', 'labels.some(name = outer(title))'],
  ['tags.some("a")', '"a"', 'tags.some(F = "a")'],
  ['n', 'n', undefined],
  ['(n > 1', '(', '(n > 1)'],
  ['n > 1 and', 'and', 'n > 1'],
  ['n > 1 flag', 'flag', 'n > 1 and flag'],
  ['n > 1,000', ',', 'n > 1000'],
  ['n === 1 & flag', '===', 'n = 1 and flag'],
  ['n in 1, 2', '1, 2', 'n in (1, 2)'],
  ['n = (1, 2)', '=', 'n in (1, 2)'],
  ['state:open', ':', 'state = "open"'],
  ['state is "open"', '"open"', 'state = "open"'],
  ['len(title) > 3', 'len', 'title.length > 3'],
  ['title.includes("a")', 'includes', 'title contains "a"'],
  ['title starts with "a"', 'starts', 'title.startsWith("a")'],
  ['title = "a”', '"a”', 'title = "a"'],
  ['title = "C:\\Users"', '\\', 'title = "C:\\\\Users"'],
  ['n >\u200b 1', '\u200b', 'n > 1'],
  ['big / 2 > 1', 'big / 2', 'number(big) / 2 > 1'],
  ['title = $ME', '$ME', 'title = $me'],
  ['n > 1\nand titel = "a"', 'titel', 'n > 1 and title = "a"'],
]);

testMends(parseSort, [
  ['title descending', 'descending', 'title desc'],
  ['title n', 'n', 'title, n'],
  ['"title"', '"title"', 'title'],
  ['user', 'user', 'user.login'],
  ['-tags', 'tags', '-tags.length'],
  ['-n desc', '-', 'n desc'],
]);

testMends(parseColumns, [
  ['n, n', 'n', 'n, n as n2'],
  ['sum(title)', 'title', 'sum(number(title))'],
  ['count(distinct n)', 'count(distinct ', 'countDistinct(n)'],
]);

test.each([
  ['n > ', 'Expected a value to compare n with'],
  ['1 = 1', 'This tests no field'],
  ['n > null', 'Ask "is null"'],
  ['created > 2024-02-30', 'not a real day'],
  ['extra > 03/04/2024', 'year-month-day'],
  ['created > now() - 1y', 'count their days'],
  ['state = "lost"', 'its values, which are "open", "closed", "on hold"'],
  ['uid = "12"', 'is not a UUID'],
  ['price = 0.12345678901234567891', 'more digits than'],
  ['price = 0.1 + 0.2', 'more digits than'],

  ['n = $you', 'has been given no value'],
  ['count() > 1', 'can only be in a column'],
  ['user = user', 'cannot be compared'],
  ['if(flag, 1, "a") = 1', 'Give values of one kind'],
  ['extra.constructor.name = "a"', 'may not be read'],
  ['labels.some(outer(labels).some(size > 1))', 'from further out'],
  ['labels.some(outer(labels.some(size > 1)))', 'from further out'],
  ['labels.some(outer(tags contains "a"))', 'from further out'],
  [`${'('.repeat(70)}flag${')'.repeat(70)}`, 'nest 64 deep'],
  [`${'not '.repeat(5_000)}flag`, 'nest 64 deep'],
  [`n${' + n'.repeat(5_000)} > 1`, 'too many steps'],
  [`big > 2${' * 9007199254740993'.repeat(500)}`, 'cannot be calculated'],
])('refuses case %#', (text, message) => {
  expect(errorOf(parseFilter, text).message).toContain(message);
});

test("a message does not show a parameter's value", () => {
  for (const text of ['state = $me', 'n = $me', 'created > $me', 'tags = $me'])
    expect(errorOf(parseFilter, text).message).not.toContain('hunter2');
});

test('what is no text, or too long, is a ParseError of the one class', () => {
  expect(ParseError).toBe(TextError);
  expect(() => parseFilter(['a'], shape)).toThrow(ParseError);
  expect(errorOf(parseFilter, 'n > 100', { maxLength: 5 }).part).toBe('00');
});

test.each([
  [undefined, {}, 'needs a shape'],
  [{ a: 'string' }, {}, 'shape: a needs one of text'],
  [shape, { timeZone: 'Vienna' }, 'an IANA name'],
  [shape, { now: 'noon' }, 'now needs a Date'],
  [shape, { param: {} }, 'one of the options'],
  [shape, { params: { a: { b: 1 } } }, 'params: $a needs text'],
])("the program's mistake %# is a TypeError", (given, options, message) => {
  expect(() => parseFilter('n = $a', given, options)).toThrow(TypeError);
  expect(() => parseFilter('n = $a', given, options)).toThrow(message);
});
