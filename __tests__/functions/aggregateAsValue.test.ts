import { by, F, lit, record, round, SView, toFn, tuple } from 'anyfield';
import { max, mean, min, previous, rank, Sequence, sum } from 'anyfield/sequence';
import { sqlite } from 'anyfield/sql';

const rows = Sequence([{ t: 1 }, { t: 3 }]);

test.each([
  () => rows.filter(F.t.gt(mean(F.t))),
  () => rows.filter(F.t.in([min(F.t), max(F.t)])),
  () => rows.filter(F.list.includes(max(F.t))),
  () => rows.filter(lit(max(F.t)).eq(F.t)),
  () => rows.filter(mean(F.t)),
  () => rows.map(F.t.sub(previous(F.t))),
  () => rows.map(record({ place: rank() })),
  () => rows.map(round(mean(F.t))),
  () => rows.sort(rank()),
  () => rows.summarize({ share: F.t.div(sum(F.t)) }),
  () => rows.summarize({ total: sum(mean(F.t)) }),
  () => SView(tuple(min(F.t), 1)),
  () => SView({ least: min(F.t) }),
  () => by(sum(F.t)),
  () => toFn(sum(F.t)),
  () =>
    sqlite()
      .table('t', { t: 'int' })
      .filter(F.t.gt(mean(F.t))),
])('an aggregate that is used as a value is an error that shows annotate (%#)', (build) => {
  expect(build).toThrow('.annotate({ value: ');
});

test('following that advice gives the rows that were wanted', () => {
  expect(() => rows.filter(F.t.gt(mean(F.t)))).toThrow(
    '.annotate({ value: mean(F.t) }), and use F.value',
  );
  expect(
    rows
      .annotate({ value: mean(F.t) })
      .filter(F.t.gt(F.value))
      .map(F.t)
      .collect(),
  ).toEqual([3]);
});

test('data that only looks like an aggregate is a constant', () => {
  const value = { kind: 'aggregate', name: 'sum' };
  expect([{ value }, {}].map(F.value.eq({ ...value }))).toEqual([true, false]);
});
