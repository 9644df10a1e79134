import { by, F, record, tuple } from 'anyfield';
import {
  count,
  countDistinct,
  list,
  max,
  mean,
  median,
  min,
  previous,
  rank,
  rowNumber,
  running,
  Sequence,
  sum,
} from 'anyfield/sequence';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { check } from '../../support/property';
import { failureOf, TIMINGS } from '../../support/timings';

const AGGREGATES = { count, countDistinct, list, max, mean, median, min, sum };
const small = fc.option(fc.integer({ min: -2, max: 3 }));
const row = fc.record(
  { group: small, side: fc.boolean(), key: small, n: small },
  { noNullPrototype: true },
);
// Long ones reach the radix sort.
const someRows = fc.oneof(
  { weight: 20, arbitrary: fc.array(row) },
  fc.array(row, { minLength: 210, maxLength: 220 }),
);

/** Each row's columns, worked out from their definitions. Largest key first, and missing ones last. */
function byDefinition(rows, aggregate) {
  const place = ({ key }) => (key === null ? 99 : -key);
  const over = (some) => Sequence(some).summarize({ value: aggregate }).first().value;
  return rows.map((own) => {
    const group = rows
      .filter(({ group, side }) => group === own.group && side === own.side)
      .sort((a, b) => place(a) - place(b));
    const at = group.indexOf(own);
    return {
      ...own,
      number: at + 1,
      rank: group.filter((other) => place(other) < place(own)).length + 1,
      before: group[at - 1]?.n,
      all: over(group),
      soFar: over(group.slice(0, at + 1)),
    };
  });
}

describe.each(TIMINGS)('$name', ({ Seq, source, callback }) => {
  test('every column is as its definition says', () =>
    check(
      fc.asyncProperty(
        someRows,
        fc.constantFrom(...Object.keys(AGGREGATES)),
        async (rows, name) => {
          const aggregate = AGGREGATES[name](callback(({ n }) => n));
          const columns = {
            number: rowNumber(),
            rank: rank(),
            before: previous(callback(({ n }) => n)),
            all: aggregate,
            soFar: running(aggregate),
          };
          const options = { by: [F.group, callback(({ side }) => side)], order: F.key.desc() };
          const annotated = await Seq(source(rows.map(Object.freeze)))
            .annotate(columns, options)
            .collect();
          expect(annotated).toEqual(byDefinition(rows, AGGREGATES[name](F.n)));
        },
      ),
      100,
    ));

  test('with no options, all rows are one group in the order they come', async () => {
    const rows = Seq(source([{ n: 3 }, { n: 1 }])).annotate({
      n: running(sum(F.n)),
      before: previous(F.n),
      of: count(),
    });
    expect(await rows.collect()).toEqual([
      { n: 3, before: undefined, of: 2 },
      { n: 4, before: 3, of: 2 },
    ]);
  });

  test('groups and ties go by value', async () => {
    const rows = [1, '1.0', 2].map((n) => ({ day: new Date(0), price: new Decimal(n) }));
    const ranked = Seq(source(rows)).annotate(
      { rank: rank(), total: running(sum(F.price)) },
      { by: tuple(F.day), order: [by(F.price), F.day] },
    );
    expect(await ranked.map(tuple(F.rank, F.total.toString())).collect()).toEqual([
      [1, '1'],
      [1, '2'],
      [3, '4'],
    ]);
  });

  test('a bad value is named by its place in the input, not in the order', () =>
    failureOf(() =>
      Seq(
        source([
          { n: 1, k: 2 },
          { n: '2', k: 1 },
        ]),
      )
        .annotate({ total: running(sum(F.n)) }, { order: F.k })
        .collect(),
    ).toMatchObject({
      index: 1,
      message: expect.stringContaining('annotate(): total: sum() needs numbers'),
    }));

  test('a pair from a join has no place for a column', () =>
    failureOf(() =>
      Seq(source([[1, 2]]))
        .annotate({ n: count() })
        .collect(),
    ).toThrow('map(record('));
});

test.each([
  [(rows) => rows.annotate({ place: rank() }), 'needs the option order'],
  [(rows) => rows.annotate({ place: rank }), 'place needs an expression, an aggregate such as'],
  [(rows) => rows.annotate(rowNumber()), 'an object of columns'],
  [(rows) => rows.annotate({ n: count() }, { by: 'city' }), 'annotate(): by needs an expression'],
  [
    (rows) => rows.annotate({ n: count() }, { order: 'city' }),
    'annotate(): order needs an expression',
  ],
  [(rows) => rows.annotate({ n: count() }, { partitionBy: F.a }), 'one of the options by, order'],
  [(rows) => rows.summarize({ place: rowNumber() }), 'Use it in annotate()'],
  [() => rank(F.n), 'give annotate() the option order'],
  [() => running(F.n), 'an aggregate such as'],
  [() => running(rank()), 'an aggregate such as'],
  [() => previous(F.n, 2), 'one argument'],
  [
    (rows) => rows.filter(F.n.ne(previous(F.n))),
    'previous(F.n) needs the other rows, and is not a value',
  ],
  [(rows) => rows.filter(F.n.eq(max(F.n))), 'max(F.n) is an aggregate, not a value'],
  [
    (rows) => rows.map(record({ soFar: running(sum(F.n)) })),
    'running(sum(F.n)) needs the other rows',
  ],
])('the mistake %# is refused at once', (mistake, message) => {
  expect(() => mistake(Sequence([]))).toThrow(message);
});
