import fc from 'fast-check';

/** The rows, notes and error of one reading. */
export async function outcomeOf(reader, source, { skipsBadRows, ...options } = {}) {
  const outcome = { rows: [], notes: [], error: undefined };
  if (skipsBadRows) {
    outcome.badLines = [];
    options.onBadRow = (error) => outcome.badLines.push(error.line);
  }
  try {
    for await (const row of reader(source, {
      ...options,
      onNote: (note) => outcome.notes.push(note),
    }))
      outcome.rows.push(row);
  } catch (error) {
    outcome.error = `${error.name}: ${error.message}`;
  }
  return outcome;
}

export const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });

/** Text or bytes in chunks of these sizes, over and over. */
export function cut(whole, sizes) {
  const chunks = [];
  for (let at = 0; at < whole.length;) {
    const size = sizes[chunks.length % sizes.length];
    chunks.push(whole.slice(at, at + size));
    at += size;
  }
  return chunks;
}

/** Text put together from the pieces that matter to a parser. */
export const textOf = (pieces, maxLength = 30) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));
