import { F, SField, SView } from 'anyfield';
import { csvLines, inferView, toCSV, toText } from 'anyfield/table';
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
