// Tells JSON from CSV by the first bytes.

/** A CSV header such as `[id],[name]` or a title such as `[Draft]` must not be mistaken for a JSON array. */
const JSON_START =
  /^(\{|\[\s*([-\d"[\]{'/]|true|false|null|NaN|$)|(-?[\d.]+|true|false|null)\s*(\n|$))/;
const MARKUP = /^<(!doctype|html|\?xml|head|body)/i;

/** How many bytes are enough to detect the format. */
const HEAD_LENGTH = 4_096;

/** The marks that matter are ASCII, so in UTF-16 too it is enough to drop the zeros. */
const startOf = (head: Buffer): string =>
  head
    .toString('latin1', 0, HEAD_LENGTH)
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '')
    .replace('\x1e', '')
    .trimStart();

/** True once the format is clear, so that a slow pipe is not kept waiting for more bytes. */
export const showsFormat = (head: Buffer): boolean =>
  head.length >= HEAD_LENGTH || /^(\{"|\[\s*\S{5}|[^[].*\n)/s.test(startOf(head));

export function formatOf(file: string, head: Buffer): 'json' | 'csv' | 'markup' {
  const start = startOf(head);
  if (MARKUP.test(start)) return 'markup';
  if (/^[[{]/.test(start)) return JSON_START.test(start) ? 'json' : 'csv';
  if (/\.[ct]sv(\.gz)?$/i.test(file)) return 'csv';
  return JSON_START.test(start) || /\.(jsonl?|ndjson)(\.gz)?$/i.test(file) ? 'json' : 'csv';
}
