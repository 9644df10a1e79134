import { F, SField, SView } from 'anyfield';
import { csvLines, inferView, pivot, toCSV, toText } from 'anyfield/table';
import { expectTypeOf } from 'expect-type';

const view = SView(SField<{ id: number }>().id);
declare const pages: AsyncIterable<{ id: number }>;
const rows = [{ id: 1, more: true }];

expectTypeOf(toText(view, rows, { maxWidth: process.stdout.columns })).toEqualTypeOf<string>();
expectTypeOf(toText(SView(F.a), rows) + toCSV(inferView(rows), rows)).toEqualTypeOf<string>();
expectTypeOf(csvLines(view, rows)).toEqualTypeOf<IterableIterator<string>>();
expectTypeOf(csvLines(view, pages)).toEqualTypeOf<AsyncIterableIterator<string>>();
// @ts-expect-error -- the wrong rows
toText(view, [{ id: 'x' }]);
// @ts-expect-error -- a string cannot wait for rows
toCSV(view, pages);

// With no view, and from a pivot.
const sales = [{ city: 'Graz', year: 2024, total: 5 }];
expectTypeOf(
  toText(sales, { maxRows: 1 }) + toCSV(pivot(sales, 'year', 'total')),
).toEqualTypeOf<string>();
// @ts-expect-error -- no such key
pivot(sales, 'month', 'total');
// @ts-expect-error -- text is no list of rows
toText('[]');
// @ts-expect-error -- the columns are known only once all rows have come
csvLines(pages);
