/** A rule and a space on either side of the text. */
const COLUMN_OVERHEAD = 3;

export const gridWidth = (widths: readonly number[]): number =>
  widths.reduce((total, width) => total + width + COLUMN_OVERHEAD, 1);

export const NARROWEST_GRID = /* @__PURE__ */ gridWidth([3]);

/**
 * Text that is cut any narrower than this is not worth a column. A wider grid can afford more, and
 * a tiny one, which has no room for a note either, takes less.
 */
export function readableWidth(maxWidth: number): number {
  const least = Math.min(6, Math.max(3, Math.floor(maxWidth / 4)));
  return Math.min(20, Math.max(least, Math.floor(maxWidth / 6)));
}

/**
 * The widths of as many columns as fit, from the first on. `leastOf` gives the width that a column needs
 * to be readable. Only a first column that cannot fit at all gets less.
 */
export function fitWidths(
  natural: readonly number[],
  leastOf: (column: number) => number,
  maxWidth: number,
): readonly number[] {
  if (gridWidth(natural) <= maxWidth) return natural;

  const widths: number[] = [];
  let room = maxWidth - 1;
  for (const column of natural.keys()) {
    const least = leastOf(column);
    if (least + COLUMN_OVERHEAD > room) break;
    room -= least + COLUMN_OVERHEAD;
    widths.push(least);
  }
  if (!widths.length) return [room - COLUMN_OVERHEAD];
  // The cut columns grow in turn, so the narrow ones are whole before a wide one gets more.
  for (let growing = [...widths.keys()]; room > 0 && growing.length > 0;) {
    growing = growing.filter((column) => widths[column]! < natural[column]!);
    for (const column of growing) if (room-- > 0) widths[column]!++;
  }
  return widths;
}
