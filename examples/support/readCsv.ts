// Reads a CSV file as people save it: whatever the file marks is detected, and nothing is guessed.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { parse } from 'csv-parse';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_LINES = 30;

function detectEncoding([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return first === 0xef && second === 0xbb ? 'utf-8' : undefined;
}

async function* readText(path: string, encoding: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  try {
    for await (const bytes of createReadStream(path)) {
      decoder ??= new TextDecoder(detectEncoding(bytes) ?? encoding, { fatal: true });
      yield decoder.decode(bytes, { stream: true });
    }
    if (decoder) yield decoder.decode();
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    const remedy = 'Save it as UTF-8, or name its encoding, as in --encoding windows-1252.';
    throw new Error(`${path} is not valid ${decoder?.encoding}. ${remedy}`, { cause: error });
  }
}

/** The one that stands, outside quotes, on the most lines; among equals, the most often. */
function detectSeparator(sample: string): string {
  const declared = /^sep=(.)[\r\n]/i.exec(sample)?.[1];
  const lines = sample.replace(/"[^"]*"/g, '').split(/[\r\n]+/, SAMPLE_LINES);
  const score = (separator: string): number =>
    lines.filter((line) => line.includes(separator)).length * sample.length +
    lines.join('').split(separator).length;
  return declared ?? SEPARATORS.reduce((best, next) => (score(next) > score(best) ? next : best));
}

/** Every row, blank ones too, so that row numbers are those that a spreadsheet shows. */
export async function* readCsv(path: string, encoding = 'utf-8'): AsyncGenerator<string[]> {
  const text = readText(path, encoding);
  const sample = (await text.next()).value ?? '';
  const parser = parse({
    delimiter: detectSeparator(sample),
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
  });
  parser.write(sample);
  // An error in either stream ends the iteration below, so the callback has nothing to do.
  yield* pipeline(text, parser, () => {});
}
