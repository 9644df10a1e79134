// People store filters. Entries may be added to `stored.json`, and none may be changed or removed.
import { readFileSync } from 'node:fs';
import { parseColumns, parseFilter, parseSort } from 'anyfield/filter';
import { Sequence } from 'anyfield/sequence';
import { idsOf } from '../../support/filters';

const { shape, options, rows, filters, sorts, columns } = JSON.parse(
  readFileSync(`${__dirname}/stored.json`, 'utf8'),
);

test.each(filters)('the filter %j', (text, ids) => {
  expect(idsOf(rows.filter(parseFilter(text, shape, options)))).toEqual(ids);
});

test.each(sorts)('the sort %j', (text, ids) => {
  expect(idsOf(rows.toSorted(parseSort(text, shape, options)))).toEqual(ids);
});

test.each(columns)('the columns %j', (text, expected) => {
  expect(
    Sequence(rows)
      .summarize(parseColumns(text, shape, options))
      .collect(),
  ).toEqual(expected);
});
