import { createReadStream } from 'node:fs';
import { readCSV, readJSON } from 'anyfield/read';
import { AsyncSequence } from 'anyfield/sequence';
import { expectTypeOf } from 'expect-type';

declare const response: Response;

expectTypeOf(readJSON<{ id: number }>(response)).toEqualTypeOf<AsyncIterable<{ id: number }>>();
expectTypeOf(readCSV(createReadStream('a'), { header: false })).toEqualTypeOf<
  AsyncIterable<string[]>
>();
expectTypeOf(
  AsyncSequence(readCSV<{ zip: string }>(process.stdin, { shape: { zip: 'text' } })).collect(),
).toEqualTypeOf<Promise<{ zip: string }[]>>();
readJSON(response.body!);
readCSV(new Blob([]));
readCSV(Buffer.from(''));
// @ts-expect-error -- it has to be awaited
readJSON(fetch('a'));
// @ts-expect-error -- no such type
readCSV('', { shape: { zip: 'string' } });
