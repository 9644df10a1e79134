import { F, tuple } from 'anyfield';
import { omit } from 'anyfield/fields';
import { AsyncSequence, Sequence } from 'anyfield/sequence';

describe('fillGaps', () => {
  const fill = (rows, options) => Sequence(rows).fillGaps('at', options).collect();
  const days = (given, options) =>
    fill(
      given.map((at) => ({ at })),
      options,
    ).map(F.at);

  test.each([
    ['day', ['2024-03-01', '2024-02-28'], ['2024-02-28', '2024-02-29', '2024-03-01']],
    ['week', ['2024-03-03', '2024-03-17'], ['2024-03-03', '2024-03-10', '2024-03-17']],
    ['month', ['2023-12-01', '2024-02-01'], ['2023-12-01', '2024-01-01', '2024-02-01']],
    ['quarter', ['2023-10-01', '2024-04-01'], ['2023-10-01', '2024-01-01', '2024-04-01']],
    ['year', ['2022-01-01', '2024-01-01'], ['2022-01-01', '2023-01-01', '2024-01-01']],
  ])('fills every %s', (every, given, expected) => {
    expect(days(given, { every })).toEqual(expected);
  });

  test('fills each group over the range of all the rows, and keeps the order of the keys', () => {
    const rows = [
      { city: 'Linz', at: '2024-02-01', n: 1, note: 'a' },
      { city: 'Graz', at: '2024-01-01', n: 2, note: 'b' },
    ];
    const filled = fill(rows, { every: 'month', by: 'city', with: { n: 0 } });
    expect(filled.map(Object.values)).toEqual([
      ['Linz', '2024-01-01', 0, undefined],
      ['Linz', '2024-02-01', 1, 'a'],
      ['Graz', '2024-01-01', 2, 'b'],
      ['Graz', '2024-02-01', 0, undefined],
    ]);
  });

  test('loses no row that repeats a period, lies outside the range or has no period', () => {
    const given = [null, '2024-05-01', '2024-02-01', '2024-02-01', '2023-01-01'];
    expect(
      days(given, { every: 'month', from: '2024-01-20', to: new Date('2024-03-31T10:00Z') }),
    ).toEqual([
      ...['2023-01-01', '2024-01-01', '2024-02-01', '2024-02-01', '2024-03-01', '2024-05-01'],
      null,
    ]);
  });

  test('with no rows, it fills the range if there is one', () => {
    expect(days([], { every: 'day' })).toEqual([]);
    expect(days([], { every: 'day', from: '2024-01-01', to: '2024-01-02' })).toEqual([
      '2024-01-01',
      '2024-01-02',
    ]);
  });

  test.each([
    [['2024-01-15'], { every: 'month' }, 'the first day of a month'],
    [['2024-03-03', '2024-03-11'], { every: 'week' }, 'the first day of a week'],
    [[new Date(0)], { every: 'day' }, 'startOf()'],
    [['2024-01-01'], {}, 'one of day, week'],
    [['2024-01-01'], { every: 'hour' }, 'one of day, week'],
    [['2024-01-01'], { every: 'day', with: { revnue: 0 } }, 'the column "revnue" in no row'],
    [['2024-01-01'], { every: 'day', with: { at: 0 } }, 'fills in at itself'],
    [['2024-01-01'], { every: 'day', from: 2024 }, 'a day such as'],
    [['2024-01-01'], { every: 'day', from: '2025-01-01', to: '2024-01-01' }, 'Swap them'],
    [['0001-01-01', '9999-01-01'], { every: 'day' }, 'more than 1000000 rows'],
  ])('refuses %p with %p', (given, options, message) => {
    expect(() => days(given, options)).toThrow(message);
  });
});

describe('a named join', () => {
  const orders = [
    { id: 1, customerId: 7 },
    { id: 2, customerId: 8 },
  ];
  const customers = [{ id: 7, customerId: 7, country: 'AT' }];

  test('gives the row with its match, with or without a second key', async () => {
    const joined = [{ ...orders[0], customer: customers[0] }];
    expect(
      Sequence(orders).join(customers, F.customerId, F.id, { as: 'customer' }).collect(),
    ).toEqual(joined);
    expect(
      await AsyncSequence(orders).join(customers, F.customerId, { as: 'customer' }).collect(),
    ).toEqual(joined);
    expect(
      Sequence(orders).leftJoin(customers, F.customerId, { as: 'c' }).map(F.c.country).collect(),
    ).toEqual(['AT', undefined]);
  });

  test('refuses a wrong option, and rows that are not objects', () => {
    expect(() => Sequence(orders).join(customers, F.id, { name: 'c' })).toThrow(
      'one of the options as',
    );
    expect(() => Sequence([1]).join([1], F, { as: 'c' }).collect()).toThrow('an object');
  });
});

test('several keys of distinct and countBy act as their tuple', async () => {
  const rows = [
    { a: 1, b: 1 },
    { a: 1, b: 2 },
    { a: 1, b: 1 },
  ];
  expect(Sequence(rows).distinct(F.a, F.b).collect()).toEqual(rows.slice(0, 2));
  const counts = Sequence(rows).countBy(tuple(F.a, F.b)).collect();
  expect(Sequence(rows).countBy(F.a, F.b).collect()).toEqual(counts);
  expect(
    await AsyncSequence(rows)
      .countBy(F.a, async (row) => row.b)
      .collect(),
  ).toEqual(counts);
});

test('omit leaves out keys of an object, and indices of an array', () => {
  expect(omit(['b', 'c'])({ a: 1, b: 2 })).toEqual({ a: 1 });
  expect(omit([0, -1])(['a', 'b', 'c'])).toEqual(['b']);
  expect(() => omit('a')).toThrow('an array of keys');
});
