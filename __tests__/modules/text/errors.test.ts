import { F } from 'anyfield';
import { parse, ParseError, parseOrder } from 'anyfield/text';
import { refusalOf } from '../../support/texts';

test.each([
  ['', 0, 'The text ends where it needs an expression such as F.a'],
  ['  \n', 3, 'The text ends'],
  ['F.a > 1', 4, 'Write .gt(), as in F.a.gt(1)'],
  ['F.a >= 1', 4, '.gte()'],
  ['F.a<1', 3, '.lt()'],
  ['F.a === 1', 4, '"===" cannot stand here. Write .eq()'],
  ['F.a != 1', 4, '.ne()'],
  ['F.a && F.b', 4, 'Write .and()'],
  ['F.a.gt(1) OR F.b', 10, 'Write .or()'],
  ['F.a.eq(F.b + 1)', 11, '.add()'],
  ['F.a ?? 1', 4, '.orElse()'],
  ['F.a ? 1 : 2', 4, '.ifElse()'],
  ['!F.a', 0, '.not()'],
  ['-F.a', 0, 'F.a.desc()'],
  ['F.a desc', 4, 'F.a.desc()'],
  ['F.first-name', 7, 'F["first-name"]'],
  ['F.first name', 8, 'F["first name"]'],
  ['F.a.eq(“x”)', 7, 'straight quotes'],
  ['F.a.eq(‘x’)', 7, 'straight quotes'],
  ['F.a.eq(`x`)', 7, 'straight quotes'],
  ['F.a.eq("x”)', 7, 'End it with a straight "'],
  ['F.a.eq("x\n")', 7, 'not closed'],
  ['F.a.eq(−1)', 7, 'hyphen'],
  ['F.a.eq(%22x%22)', 7, 'Decode the URL'],
  ['F.a\u200b', 3, '"\\u200b" stands where'],
  ['F.a.eq(open)', 7, 'text is "open"'],
  ['state.eq(1)', 0, 'a field is F.state'],
  ['row => row.a', 4, 'Write the expression alone'],
  ['F.tags.0', 7, 'F.tags[0]'],
  ['F[F.key]', 2, 'F.get(F.key)'],
  ['F.then', 1, '.get("then")'],
  ['F.a.eq(1', 8, 'ends where it needs "," or ")"'],
  ['F.a.eq(1))', 9, '")" stands where the text needs to end'],
  ['F.a.in([1,,2])', 10, '"," stands where'],
  ['F.a, F.b', 3, 'by(F.a, F.b)'],
  ['F.a // note', 4, 'Leave comments out'],
  ['F.a.eq(1)(2)', 9, 'cannot be called'],
  ['F.a.eq()', 3, 'eq() needs 1 argument'],
  ['F.a.in(1)', 3, 'in() needs a collection'],
  ['F.a.apply("x")', 3, 'apply() needs a function'],
  ['F.a.startswith("x")', 3, 'Write startsWith.'],
  ['F.a.eq(007)', 7, '"007" is not a number'],
  ['F.a.eq(1.2.3)', 7, 'is not a number'],
  ['F.a.eq(1.5n)', 7, 'is not a number'],
  ['F.a.eq("\\1")', 8, 'not a valid escape'],
  ['F.a.eq("C:\\users")', 10, 'for a backslash'],
  ['F.a.eq("\\u{110000}")', 8, 'not a valid escape'],
  ['F.a.gt(2024-03-01)', 7, 'new Date("2024-03-01")'],
  ['F.a.gt(new Date())', 7, 'a real day'],
  ['F.a.gt(new Date("2024-02-30"))', 7, 'a real day'],
  ['F.a.gt(new Date("2024-03-01T10:00"))', 7, 'with its offset'],
  ['F.a.gt(new Date("03/04/2024"))', 7, 'a real day'],
  ['F.a.gt(new Date(2024, 1))', 7, 'takes one argument'],
  ['F.a.gt(new Date(F.b))', 7, 'asDate()'],
  ['F.a.in(new Set("ab"))', 7, 'needs an array'],
  ['F.a.eq({ __proto__: 1 })', 9, '["__proto__"]'],
  ['F.a.eq({ b })', 11, 'needs ":"'],
  ['true', 0, 'lit(true)'],
  ['"F.a"', 0, 'no quotes around it'],
  ['[1].includes(F.a)', 0, 'lit(100)'],
  ['F.a.desc()', 0, 'parseOrder()'],
  ['F.a.eq(F.b.desc())', 10, 'A sort order is not a value'],
  ['F.a.eq([F.b.desc()])', 8, 'A sort order is not a value'],
])('%j is refused at %i, with how to write it', (text, position, advice) => {
  const error = refusalOf(text);
  expect(error.message).toContain(advice);
  expect(error).toMatchObject({ name: 'ParseError', position });
});

test.each([
  ['F.a.desc().asc()', 'Nothing can follow'],
  ['by(F.a).b', 'Nothing can follow'],
  ['by(1)', 'by() needs an expression'],
  ['F.a.asc({ locale: "not a tag" })', 'a language tag'],
  ['F.a.asc({ nulls: "first" })', 'missing, locale, numeric'],
  ['F.a.asc({}, {})', 'at most'],
])('the order %j is refused', (text, advice) => {
  expect(refusalOf(text, {}, parseOrder).message).toContain(advice);
});

test('a bare expression sorts ascending, numbers too', () => {
  expect([10, 9].sort(parseOrder('F'))).toEqual([9, 10]);
});

test.each([undefined, null, 5, ['F.a', 'F.b'], { a: 'F' }])(
  "a request's %p is a ParseError",
  (text) => {
    expect(() => parse(text)).toThrow(ParseError);
  },
);

test('a message is short, and holds nothing that drives a terminal', () => {
  const long = '\u001b[2J\u202e'.repeat(5000);
  for (const text of [
    `F["${long}"]`,
    `F.a["${long}"]()`,
    `F.a.as(["${long}"])`,
    `F.a.as(/\u001b/)`,
    'x'.repeat(9000),
    long,
  ]) {
    const { message } = refusalOf(text, { fields: ['a'], regexps: true });
    expect(message.length).toBeLessThan(400);
    expect(message).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});

test.each([
  [{ field: ['a'] }, 'one of the options'],
  [{ fields: 'a' }, 'an array of paths'],
  [{ fields: ['a..b'] }, 'parse(): fields needs keys'],
  [{ fields: ['a.*'] }, 'no wildcard'],
  [{ fields: [F.a] }, 'parse(): fields needs text'],
  [{ methods: ['call'] }, 'other than constructor'],
  [{ functions: { null: String } }, 'no other meaning'],
  [{ functions: { 'a b': String } }, 'identifiers'],
  [{ functions: { open: F.a } }, 'toFn'],
  [{ maxLength: -1 }, 'a whole number'],
])("the program's own mistake %p is a TypeError", (options, message) => {
  expect(() => parse('F.a', options)).toThrow(TypeError);
  expect(() => parse('F.a', options)).toThrow(message);
});
