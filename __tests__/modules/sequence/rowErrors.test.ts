import { asNumber, F, sortBy, SView, toFn } from 'anyfield';
import { AsyncSequence, Sequence, sum } from 'anyfield/sequence';
import { csvLines, toCSV, toHTML, toMarkdown, toText } from 'anyfield/table';
import { parse } from 'anyfield/text';
import { drain } from '../../support/data';
import { delayed, failureOf, TIMINGS } from '../../support/timings';

const N = asNumber(F.n);
/** The row at `index` holds text that is no number. */
const rowsWithBad = (index, length = index + 3) =>
  Array.from({ length }, (_, i) => ({ n: i === index ? 'n/a' : length - i, id: i }));
const at = (index) => ({
  name: 'TypeError',
  index,
  message: expect.stringMatching(new RegExp(`"n/a"\\. This is the row at index ${index}\\.$`)),
});

describe.each(TIMINGS)('$name', ({ Seq, source, callback }) => {
  const key = callback(toFn(N));

  test.each(
    Object.entries({
      map: (rows) => rows.map(key).collect(),
      filter: (rows) => rows.filter(key).count(),
      flatMap: (rows) => rows.flatMap(key).collect(),
      distinct: (rows) => rows.distinct(key).collect(),
      groupBy: (rows) => rows.groupBy(key).collect(),
      countBy: (rows) => rows.countBy(key).collect(),
      sort: (rows) => rows.sort(F.id, key).collect(),
      'sort and take': (rows) => rows.sort(key).take(1).collect(),
      'a key of summarize': (rows) => rows.summarize({ key }).collect(),
      'an aggregate of summarize': (rows) => rows.summarize({ total: sum(F.n) }).collect(),
      sum: (rows) => rows.sum(F.n),
      max: (rows) => rows.max(key),
      'the left of a join': (rows) => rows.join([1], key, F).collect(),
      'the right of a join': (rows) => Seq([1]).join(rows, F, key).collect(),
    }),
  )('%s says which row', async (_name, run) => {
    for (const index of [0, 4, 30, 300])
      await failureOf(() => run(Seq(source(rowsWithBad(index))))).toMatchObject(at(index));
  });

  test("the index is in that step's input, and later steps leave it alone", () =>
    failureOf(() =>
      Seq(source(rowsWithBad(7)))
        .drop(2)
        .map(key)
        .drop(1)
        .summarize({ total: sum(F) })
        .collect(),
    ).toMatchObject(at(5)));

  test("a user's own error stays as it is", async () => {
    for (const error of [new TypeError('mine'), Object.freeze(new Error('frozen')), null]) {
      const fail = callback(() => {
        throw error;
      });
      await failureOf(() =>
        Seq(source([1]))
          .map(fail)
          .collect(),
      ).toBe(error);
      expect(error?.index).toBeUndefined();
    }
  });
});

test('each pass counts from 0', () => {
  const numbers = Sequence(rowsWithBad(2)).map(N);
  for (const pass of [numbers, numbers]) expect(() => pass.collect()).toThrow('at index 2.');
});

test('a concurrent map says which row', () =>
  failureOf(() =>
    AsyncSequence(rowsWithBad(5))
      .map(async (row) => N(row), { concurrency: 3 })
      .collect(),
  ).toMatchObject(at(5)));

const view = SView(F.id, N);

test.each(
  Object.entries({
    sortBy: (rows) => sortBy(rows, N.desc(), F.id.desc()),
    'a view': (rows) => [...view(rows)],
    'a view of async rows': (rows) => drain(view(delayed(rows))),
    toArray: (rows) => view.toArray(rows),
    objects: (rows) => view.objects(delayed(rows)),
    toText: (rows) => toText(view, rows),
    toMarkdown: (rows) => toMarkdown(view, rows),
    toHTML: (rows) => toHTML(view, rows),
    toCSV: (rows) => toCSV(view, rows),
    csvLines: (rows) => drain(csvLines(view, delayed(rows))),
  }),
)('%s says which row', async (_name, run) => {
  for (const index of [0, 4, 30, 300])
    await failureOf(() => run(rowsWithBad(index))).toMatchObject(at(index));
});

test.each([
  [F.trim(), 5, TypeError],
  [F.div(2), 5n, TypeError],
  [F.gt(new Date(0)), '1/2/2024', TypeError],
  [parse('F.pow(9999n)'), 5n, RangeError],
])('%s keeps its class, and its stack shows the row', (expression, bad, type) => {
  let error;
  try {
    Sequence([null, bad]).map(expression).collect();
  } catch (caught) {
    error = caught;
  }
  expect(error).toBeInstanceOf(type);
  expect(error.index).toBe(1);
  expect(error.stack).toContain('at index 1.');
});
