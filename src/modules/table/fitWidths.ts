/** A column cut any narrower would show next to nothing. */
const NARROWEST = 3;
/** A rule and a space on either side of the text. */
const COLUMN_OVERHEAD = 3;

export const gridWidth = (widths: readonly number[]): number =>
  widths.reduce((total, width) => total + width + COLUMN_OVERHEAD, 1);

export const NARROWEST_GRID = NARROWEST + COLUMN_OVERHEAD + 1;

/** Narrows the widest columns until the grid fits. If that is not enough, the last columns are dropped. */
export function fitWidths(natural: readonly number[], maxWidth: number): readonly number[] {
  if (gridWidth(natural) <= maxWidth) return natural;

  const widths: number[] = [];
  let room = maxWidth - 1;
  for (const width of natural) {
    const least = Math.min(width, NARROWEST);
    if (least + COLUMN_OVERHEAD > room) break;
    room -= least + COLUMN_OVERHEAD;
    widths.push(least);
  }
  // The cut columns grow in turn, so the narrow ones are whole before a wide one gets more.
  for (let growing = [...widths.keys()]; room > 0 && growing.length > 0;) {
    growing = growing.filter((column) => widths[column]! < natural[column]!);
    for (const column of growing) if (room-- > 0) widths[column]!++;
  }
  return widths;
}
