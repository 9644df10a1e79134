import { isSField } from 'anyfield';
import { complete, parseColumns, ParseError, parseFilter, parseSort } from 'anyfield/filter';
import { check as checkShape } from 'anyfield/shape';
import { parse, stringify } from 'anyfield/text';
import fc from 'fast-check';
import { filter, idsOf, OPTIONS, ROWS, SHAPE, TEXT_ROWS } from '../../support/filters';
import { check } from '../../support/property';

test('a filter gives the rows that a plain function does, on Dates and on ISO text', () => {
  let selective = 0;
  check(
    fc.property(filter, ({ text, of }) => {
      const expected = idsOf(ROWS.filter(of));
      const test = parseFilter(text, SHAPE, OPTIONS);
      expect(idsOf(ROWS.filter(test))).toEqual(expected);
      expect(idsOf(TEXT_ROWS.filter(test))).toEqual(expected);
      if (expected.length > 0 && expected.length < ROWS.length) selective++;
    }),
    600,
  );
  expect(selective).toBeGreaterThan(300);
});

test('a filter passes check, and keeps its meaning as saved text', () => {
  check(
    fc.property(filter, ({ text, of }) => {
      const saved = stringify(checkShape(parseFilter(text, SHAPE, OPTIONS), SHAPE));
      expect(idsOf(TEXT_ROWS.filter(parse(saved, { shape: SHAPE })))).toEqual(
        idsOf(ROWS.filter(of)),
      );
    }),
  );
});

const WIDE = {
  ...SHAPE,
  big: 'bigint',
  price: 'decimal',
  uid: 'uuid',
  extra: 'any',
  'first name': 'text',
  in: 'int',
  not: 'boolean',
};

const PIECES =
  `id title state n score flag created due user login tags labels name big price extra in not F
  and or is null between contains like as asc desc true outer( now() today() lower( if( coalesce( number( date( abs(
  .some( .length .slice( .startsWith( count( sum( ( ( ) ) [ ] , . = = != < >= ~ + - * / % ! : && " ' \` “ ” \\
  "open" "a" "2024-03-01" 0 1 2.5 9007199254740993 1e999 007 7d 5m days 2024-03-01 2024-03-01T10:00 $me $ids $none
  first constructor __proto__ \u200b \ud83d ;`.split(/\s+/);
const piece = fc.constantFrom(...PIECES);
const soup = fc
  .array(fc.tuple(piece, fc.constantFrom(' ', ' ', '', '\n')), { maxLength: 9 })
  .map((parts) => parts.flat().join(''));
/** A good filter with one word changed, which gets much further into the parser. */
const damaged = fc
  .tuple(filter, fc.nat(), fc.nat(2), piece)
  .map(([{ text }, place, count, other]) => {
    const words = text.split(' ');
    return words.toSpliced(place % words.length, count, other).join(' ');
  });
const anyText = fc.oneof(soup, damaged, fc.string({ unit: 'binary', maxLength: 12 }));
const options = { ...OPTIONS, params: { me: 'ada', ids: [1, 2] } };

test.each([parseFilter, parseSort, parseColumns])(
  '%p gives a result or a ParseError, whose suggestion parses',
  (read) => {
    const seen = { read: 0, suggested: 0 };
    check(
      fc.property(anyText, (text) => {
        try {
          expect(read(text, WIDE, options)).toBeDefined();
          seen.read++;
        } catch (error) {
          if (!(error instanceof ParseError)) throw error;
          const { position, end, message } = error;
          expect([0 <= position, position <= end, end <= text.length]).toEqual([true, true, true]);
          expect(message).not.toMatch(/undefined|asDate|asNumber|\[object/);
          const [, suggested] = message.split(' Try: ');
          if (suggested === undefined) return;
          expect(read(suggested, WIDE, options)).toBeDefined();
          seen.suggested++;
        }
      }),
      2_000,
    );
    expect(Math.min(seen.read, seen.suggested)).toBeGreaterThan(25);
  },
);

test('whatever filter reads passes check, and raises no type error on rows that fit', () => {
  const whole = filter.map(({ text }) => text);
  let checked = 0;
  check(
    fc.property(fc.oneof(whole, damaged, damaged, damaged), (text) => {
      let test;
      try {
        test = parseFilter(text, SHAPE, options);
      } catch (error) {
        return void expect(error).toBeInstanceOf(ParseError);
      }
      // Whether text spells a number or a time, only a row can show.
      if (!/number\(|date\(/.test(text)) {
        TEXT_ROWS.filter(checkShape(test, SHAPE));
        checked++;
      }
      expect(isSField(test)).toBe(true);
    }),
    2_000,
  );
  expect(checked).toBeGreaterThan(200);
});

test('complete takes any text at any place', () => {
  check(
    fc.property(anyText, fc.nat(), (text, place) => {
      const position = place % (text.length + 1);
      const { from, to } = complete(text, position, WIDE);
      expect([from <= position, position <= to, to <= text.length]).toEqual([true, true, true]);
    }),
    2_000,
  );
});

const OPERANDS = [
  'flag',
  'title',
  'n',
  'created',
  'due',
  'name',
  'size',
  'F',
  '1d',
  '1',
  '"open"',
  'true',
  'now()',
  'null',
  'closed - created',
  '"day"',
];

/** What may carry on a text that has this mistake. */
function endingsAfter(text, { message, end }) {
  if (/never closed/.test(message))
    return [
      ')',
      ']',
      ', null)',
      ', null, null)',
      ' is null)',
      ' is null, null)',
      ' is null, null, null)',
      '.login',
      ', "day")',
      ', "a", "b")',
    ];
  if (/cannot match/.test(message)) return [' + title'];
  if (/Expected "and" and|goes with in/.test(message)) return [' and', ' in'];
  if (/ends here|Nothing follows/.test(message))
    return [...OPERANDS.map((operand) => ` ${operand}`), ' ('];
  const isAboutLastField =
    end >= text.trimEnd().length && /test is needed|group of fields/.test(message);
  return isAboutLastField
    ? [' is null', ' = title', ' = n', ' = created', ' = closed - created', '.login']
    : [];
}

function canFinish(text, depth = 7) {
  try {
    return Boolean(parseFilter(text, SHAPE));
  } catch (error) {
    return (
      depth > 0 && endingsAfter(text, error).some((ending) => canFinish(text + ending, depth - 1))
    );
  }
}

test('every option of complete leads to a text that can be finished', () => {
  const values = [
    'title',
    'n',
    'flag',
    'created',
    'due',
    'name',
    'size',
    'F',
    '1d',
    '"open"',
    '1',
    'true',
  ];
  const calls = [
    '()',
    '(created, "day")',
    '(created, "hour")',
    '(title, "a")',
    '(title, "a", "b")',
    '(tags, "a")',
    '(user)',
    ...values.flatMap((value) => [`(${value})`, `(null, ${value})`, `(true, null, ${value})`]),
  ];
  let count = 0;
  check(
    fc.property(filter, fc.nat(), fc.nat(), ({ text }, place, choice) => {
      const position = place % (text.length + 1);
      const { from, options } = complete(text, position, SHAPE);
      if (!options.length) return;
      const { label, kind } = options[choice % options.length];
      const start = text.slice(0, from) + label;
      const starts = kind === 'function' ? calls.map((call) => start + call) : [start];
      expect([start, starts.some((each) => canFinish(each))]).toEqual([start, true]);
      count++;
    }),
  );
  expect(count).toBeGreaterThan(100);
});
