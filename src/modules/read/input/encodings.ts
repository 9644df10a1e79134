// What the first bytes of a source say about its encoding.
import type { OptionRule } from '../../../core/values/errors';
import { ReadError } from './ReadError';

const MARK_LENGTH = 4;
/** Enough for a separator or a line end to come up, which has a zero byte in UTF-16 whatever the language. */
const SAMPLE_LENGTH = 64;

const BYTE_ORDER_MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
] as const;

const OTHER_FORMATS = [
  ['\xff\xfe\0\0', 'UTF-32. Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'UTF-32. Save it as UTF-8.'],
  ['PK\x03\x04', 'a zip file or a workbook. Unpack it, or save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'a workbook. Save the sheet as CSV.'],
  ['\x1f\x8b', 'compressed with gzip. Unpack it first.'],
] as const;

export const ENCODING: OptionRule = [
  'the name of an encoding, such as "windows-1252" or "shift_jis"',
  (name) => {
    try {
      return typeof name === 'string' && Boolean(new TextDecoder(name));
    } catch {
      return false;
    }
  },
];

/** Exports of fixed-width fields leave zero bytes in UTF-8. Decoding that as UTF-16 would silently give nonsense. */
function isUtf8WithStrayZeros(sample: Uint8Array, zeros: number): boolean {
  const text = new TextDecoder().decode(sample, { stream: true });
  return zeros < sample.length / 4 && !/\uFFFD|[^\0\t\n\r\P{Cc}]/u.test(text);
}

/** Text in UTF-16 has zero bytes, nearly all on one side of their pairs. */
function guessFromZeros(sample: Uint8Array): string {
  const zerosAt = (side: number): number =>
    sample.filter((byte, i) => byte === 0 && i % 2 === side).length;
  const [first, second] = [zerosAt(0), zerosAt(1)];
  if (isUtf8WithStrayZeros(sample, first + second)) return 'utf-8';
  if (second > 2 * first) return 'utf-16le';
  return first > 2 * second ? 'utf-16be' : 'utf-8';
}

/** `undefined` while more bytes could change the answer. */
export function encodingOf(
  head: Uint8Array,
  isComplete: boolean,
  given: string | undefined,
): string | undefined {
  if (head.length < MARK_LENGTH && !isComplete) return undefined;
  const start = String.fromCharCode(...head.subarray(0, MARK_LENGTH));
  const [, format] = OTHER_FORMATS.find(([mark]) => start.startsWith(mark)) ?? [];
  if (format) throw new ReadError(`This is ${format}`, 1);
  const stated = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? given;
  if (stated) return stated;
  // JSON that trickles in should not have to wait for a whole sample.
  if (/^\s*[[{][\s -~]+$/.test(start)) return 'utf-8';
  return head.length < SAMPLE_LENGTH && !isComplete
    ? undefined
    : guessFromZeros(head.subarray(0, SAMPLE_LENGTH));
}
