import { quote } from '../../../core/values/show';

/** A key for each header, such that no column hides another. */
export function nameColumns(
  headers: readonly string[],
  onRenamed: (index: number, note: string) => void,
): string[] {
  const taken = new Set(headers);
  const seen = new Set<string>();
  const lastSuffix = new Map<string, number>();
  return headers.map((header, index) => {
    if (header && !seen.has(header)) {
      seen.add(header);
      return header;
    }
    const base = header || `column${index + 1}`;
    let name = base;
    let suffix = lastSuffix.get(base) ?? 1;
    while (taken.has(name)) name = `${base}_${++suffix}`;
    lastSuffix.set(base, suffix);
    taken.add(name);
    const cause = header ? `repeats the header ${quote(header)}` : 'has no header';
    onRenamed(
      index,
      `Column ${index + 1} ${cause}, so it is named ${quote(name)}. To choose another name, edit the header.`,
    );
    return name;
  });
}
