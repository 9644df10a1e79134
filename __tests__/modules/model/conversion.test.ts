import { F } from 'anyfield';
import { field, model } from 'anyfield/model';
import fc from 'fast-check';
import { emitted, read } from '../../support/fields';
import { check } from '../../support/property';

const utc = (text) => new Date(`${text}Z`);

// Each row: a type, its options, spellings, and the value that they all give.
test.each([
  [
    'int',
    {},
    [
      1234,
      1234n,
      '1234',
      ' +1234 ',
      '1234.0',
      '1.234e3',
      '1,234.00',
      '1 234',
      "1'234",
      '01234',
      '１２３４',
      '1\u202f234',
    ],
    1234,
  ],
  ['int', {}, ['-1,234,567', '−1234567'], -1234567],
  ['int', { decimal: '.' }, ['1,234'], 1234],
  ['int', { decimal: ',' }, ['1.234', '1234,0'], 1234],
  ['int', {}, ['0', '-0', '0.0', '0e5'], 0],
  ['int', {}, ['', '  ', null, undefined], null],
  ['number', {}, [1234.5, '1,234.50', ' +1234.5', '1.2345E+3'], 1234.5],
  ['number', {}, ['1.234', '1234e-3'], 1.234],
  ['number', {}, ['.5', '0.500'], 0.5],
  ['number', { decimal: ',' }, ['1.234,50', '1234,5', '1 234,5', 1234.5], 1234.5],
  ['boolean', {}, [true, 1, 'TRUE', 'Yes', 'y', 'T', ' on ', '1'], true],
  ['boolean', {}, [false, 0, 'false', 'No', 'N', 'f', 'OFF', '0'], false],
  ['boolean', {}, ['', ' '], null],
  ['string', {}, ['7', 7, 7n], '7'],
  ['string', {}, [''], ''],
  [
    'date',
    {},
    [
      '1998-06-12',
      '1998/06/12',
      '1998.6.12',
      '19980612',
      'Jun 12 1998',
      'June 12th, 1998',
      '12 June 1998',
      '12-JUN-1998',
      'Fri, 12 Jun 1998 08:00:00 GMT',
      '1998-06-12T23:30:00-05:00',
      ' 1998-06-12 00:00 ',
      utc('1998-06-12T23:59'),
    ],
    '1998-06-12',
  ],
  ['date', {}, ['25.12.2024', '25/12/2024', '12/25/2024', '25. 12. 2024'], '2024-12-25'],
  ['date', {}, ['3/3/2024'], '2024-03-03'],
  ['date', {}, ['0024-02-29'], '0024-02-29'],
  ['date', { dayFirst: true }, ['03/04/2024', '2024-04-03'], '2024-04-03'],
  ['date', { dayFirst: false }, ['03/04/2024'], '2024-03-04'],
  ['date', { format: 'DD/MM/YYYY' }, ['03/04/2024', '3/4/2024', '2024-04-03'], '2024-04-03'],
  ['date', { format: 'ddMMyy' }, ['030424'], '2024-04-03'],
  ['date', { format: '%d %b %y' }, ['03 Apr 69'], '1969-04-03'],
  [
    'dateTime',
    {},
    [
      '2024-03-01T14:05',
      '2024-03-01 14:05:00',
      '20240301T140500Z',
      '20240301T1935+0530',
      '20240301T140500,000',
      '2024-03-01T15+00:55',
      '2024-03-01t14:05:00.000z',
      '2024-03-01T19:35:00+05:30',
      '2024-03-01 09:05 -0500',
      'Mar 1, 2024 2:05 PM',
      utc('2024-03-01T14:05'),
    ],
    utc('2024-03-01T14:05'),
  ],
  ['dateTime', {}, ['2024-03-01', '1 March 2024 12:00 am'], utc('2024-03-01T00:00')],
  ['dateTime', {}, ['2024-03-01T00:00:00.1239'], utc('2024-03-01T00:00:00.123')],
  ['array', {}, [[1], '[1]'], [1]],
  ['object', {}, [{ a: 1 }, '{"a": 1}'], { a: 1 }],
])('%s %j reads %p', (type, options, spellings, value) => {
  expect(spellings.map((spelling) => read(field[type](options), spelling))).toEqual(
    spellings.map(() => value),
  );
});

test.each([
  ['int', {}, ['9007199254740993', 2 ** 53, 2n ** 60n, '1e30'], 'too large to hold exactly'],
  ['int', {}, ['12.5', 1.5, '1.00000000000000000001', '1e-400'], 'not a whole number'],
  ['int', {}, ['1,234', '1.000'], 'decimal'],
  ['number', {}, ['1,234', '1,5', '1.234,50', '1.234.567', '0,123'], 'decimal'],
  ['number', { decimal: ',' }, ['1.5', '1,234.50', '0.123'], "decimal: '.'"],
  [
    'number',
    {},
    ['0x10', 'Infinity', '12px', '$5', '-', '.', '1,23,4', '1 2', '10²', true, NaN, [1]],
    'is not a number',
  ],
  ['number', {}, ['(5.5)', '5.5-'], 'minus in front'],
  ['number', {}, ['1e999', Infinity], 'too large'],
  ['boolean', {}, ['maybe', 2, []], 'is not true/false'],
  ['string', {}, [{}, ['a'], NaN], 'is not text'],
  ['string', {}, [2 ** 53 + 2, -1e21], 'may have been rounded'],
  [
    'date',
    {},
    ['2023-02-30', '1900-02-29', '2024-13-01', '31/31/2024', 'April 31 2024'],
    'not a day of the calendar',
  ],
  ['date', {}, ['03/04/2024', '3.4.2024'], 'set dayFirst or format'],
  ['date', {}, ['25/12/24', '12-Jun-98'], 'two digits: set format'],
  ['date', {}, ['tomorrow', 'Junk 12 1998'], 'set format'],
  ['date', { dayFirst: true }, ['12/25/2024'], 'dayFirst: true'],
  ['date', { format: 'DD/MM/YYYY' }, ['12/25/2024'], 'in this format'],
  [
    'dateTime',
    {},
    ['2024-03-01T24:00', '2024-03-01 13:00 pm', '2024-03-01T10:60', '2024-03-01T10:00+25:00'],
    'not a time of day',
  ],
  ['dateTime', {}, [1709251200], 'give text or a Date'],
  ['dateTime', {}, [new Date(NaN)], 'not a valid date'],
  ['array', {}, ['a,b', '{}', {}], 'is not an array'],
  ['object', {}, ['[]', [], new Map()], 'is not an object'],
])('%s %j refuses %p', (type, options, spellings, cause) => {
  for (const spelling of spellings)
    expect(() => read(field[type](options), spelling)).toThrow(cause);
});

test('numbers come back from the ways that locales write them', () => {
  const locale = fc.constantFrom(
    ['en', '.'],
    ['de', ','],
    ['fr', ','],
    ['de-CH', '.'],
    ['sv', ','],
  );
  const property = fc.property(fc.integer(), locale, (cents, [name, decimal]) => {
    expect(read(field.number({ decimal }), (cents / 100).toLocaleString(name))).toBe(cents / 100);
    expect(read(field.int({ decimal }), cents.toLocaleString(name))).toBe(cents);
  });
  check(property);
});

test('the short cuts for clean text agree with the full readers', () => {
  const outcome = (type, text) => {
    try {
      return read(field[type](), text);
    } catch {
      return 'an issue';
    }
  };
  const digits = fc.string({ unit: fc.constantFrom(...'00123456789.-'), maxLength: 18 });
  const day = fc
    .tuple(fc.integer({ min: 1896, max: 2104 }), fc.nat(13), fc.nat(32))
    .map((parts) => parts.map((part) => String(part).padStart(2, '0')).join('-'));
  const property = fc.property(digits, day, (number, date) => {
    // A space in front keeps a text off the short cut.
    for (const [type, text] of [
      ['int', number],
      ['number', number],
      ['date', date],
    ])
      expect(outcome(type, text)).toBe(outcome(type, ` ${text}`));
  });
  check(property, 1000);
});

test('a date comes back from each format that it was emitted in', () => {
  const instant = fc.date({
    min: utc('0001-01-01T00:00'),
    max: utc('9999-12-31T00:00'),
    noInvalidDate: true,
  });
  const format = fc.constantFrom(
    undefined,
    'YYYYMMDDHHmmssSSS',
    "d MMMM yyyy 'at' h:mm:ss.SSS a XXX",
    '%Y-%m-%dT%H:%M:%S.%f%z',
  );
  const property = fc.property(instant, format, (date, format) => {
    const definition = field.dateTime({ format });
    expect(read(definition, emitted(definition, date))).toEqual(date);
    expect(read(field.date(), date.toISOString())).toBe(date.toISOString().slice(0, 10));
  });
  check(property);
});

test('format shapes a date on emit', () => {
  expect(emitted(field.date({ format: 'D MMM YYYY' }), '2024-03-01')).toBe('1 Mar 2024');
  expect(emitted(field.dateTime(), utc('2024-03-01T14:05'))).toBe('2024-03-01T14:05:00.000Z');
});

test('of, and a nested model, still hold after parse', () => {
  const numbers = field.array({ of: field.int(), parse: F.split(',') });
  expect(read(numbers, '3, 4')).toEqual([3, 4]);
  expect(() => read(numbers, '3,x')).toThrow('v.1: "x" is not a number');
  const point = field.model(model({ x: field.int() }), { parse: JSON.parse });
  expect(read(point, '{"x":"1","admin":true}')).toEqual({ x: 1 });
});

test.each([
  ['%Y-%m-%dT%H:%M:%SZ', '2024-03-01T16:05:00Z'],
  ['%d/%m/%Y %Hh%M', '01/03/2024 16h05'],
  ['%Y a %m D %d M %H A %M', '2024 a 03 D 01 M 16 A 05'],
  ['D\u00a0MMM\u202fYYYY,  HH:mm ', '1\u00a0Mar\u202f2024,  16:05 '],
  ['HH:mm A, DD.MM.YYYY (MMM)', '16:05 PM, 01.03.2024 (Mar)'],
])('the format %j writes and reads %j', (format, text) => {
  const definition = field.dateTime({ format });
  expect([emitted(definition, utc('2024-03-01T16:05')), read(definition, text)]).toEqual([
    text,
    utc('2024-03-01T16:05'),
  ]);
});

test('a date comes back from any format that is accepted', () => {
  const oneOf = (...choices) => fc.constantFrom(...choices);
  const gap = oneOf('', '-', '/', ' ', '\u00a0', '. ', "' de '", '  ');
  const day = fc
    .tuple(oneOf('YYYY'), oneOf('MMMM', 'MMM', 'MM', 'M'), oneOf('DD', 'D'))
    .chain((tokens) => fc.shuffledSubarray(tokens, { minLength: 3 }));
  const time = fc.tuple(
    oneOf(
      ['HH', 'mm', 'ss', 'SSS'],
      ['H', 'mm', 'ss', 'SSS', 'A'],
      ['h', 'mm', 'ss', 'SSS', 'a'],
      ['A', 'hh', 'mm', 'SSS', 'ss'],
    ),
    oneOf([], [], ['Z'], ['ZZ']),
  );
  const instant = fc.date({
    min: utc('0001-01-01T00:00'),
    max: utc('9999-12-31T00:00'),
    noInvalidDate: true,
  });
  let accepted = 0;
  const property = fc.property(
    day,
    time,
    fc.array(gap, { minLength: 9, maxLength: 9 }),
    instant,
    (days, times, gaps, date) => {
      const format = [...days, ...times.flat()].map((token, i) => token + gaps[i]).join('');
      let definition;
      try {
        definition = field.dateTime({ format });
      } catch (error) {
        expect(error.message).toContain('double their letters');
        return;
      }
      accepted++;
      expect([format, read(definition, emitted(definition, date))]).toEqual([format, date]);
    },
  );
  check(property, 1000);
  expect(accepted).toBeGreaterThan(900);
});

test('a day is checked against a Date by time', () => {
  const past = field.date({ validators: [F.lt(new Date('2024-06-01T12:00Z'))] });
  expect(read(past, '1 June 2024')).toBe('2024-06-01');
  expect(() => read(past, '2 June 2024')).toThrow('does not pass');
});

describe('an enum', () => {
  const unit = field.enum(['in stock', 'mW', 'MW', '1']);

  test('forgives case and stray spaces where just one value fits', () => {
    const spellings = [' IN\u00a0 Stock\n', 'mW', ' MW ', 1, ' '];
    expect(spellings.map((text) => read(unit, text))).toEqual(['in stock', 'mW', 'MW', '1', null]);
  });

  test.each([
    ['mw', '"mw" could be any of "mW", "MW": write it exactly'],
    ['instock', 'is not one of "in stock", "mW", "MW", "1"'],
    [['mW'], 'is not one of'],
  ])('refuses %j', (value, message) => {
    expect(() => read(unit, value)).toThrow(message);
  });

  test('holds after parse, and for its default', () => {
    expect(() => read(field.enum(['a'], { parse: F.add('b') }), 'a')).toThrow(
      '"ab" is not one of "a"',
    );
    expect(() => field.enum(['a'], { default: 'A' })).toThrow("a value of the field's type");
  });

  test.each([[[]], [[1]], ['ab'], [undefined]])('of %p is a mistake', (values) => {
    expect(() => field.enum(values)).toThrow('field.enum() needs an array');
  });
});
