/** One end of a foreign key, as the table at that end sees it. */
export interface RelationEnd {
  readonly kind: 'one' | 'many';
  readonly other: string;
  /** The columns of the foreign key, in whichever of the two tables has it. */
  readonly keyColumns: readonly string[];
  readonly on: readonly (readonly [own: string, other: string])[];
  readonly isRequired?: boolean;
}

const capitalised = (name: string): string =>
  name.replace(/(?:^|[_\s]+)(.)/gu, (_, letter: string) => letter.toUpperCase());

/** Reserves and returns the first of `name`, `name2`, `name3` and so on that is free. */
export function claimName(name: string, taken: Set<string>): string {
  let free = name;
  for (let n = 2; taken.has(free); n++) free = `${name}${n}`;
  taken.add(free);
  return free;
}

/**
 * A name for each relation of one table: the other table's, with as much added as it takes to tell
 * them apart, and from the names in `columns`.
 */
export function relationNames(ends: readonly RelationEnd[], columns: readonly string[]): string[] {
  function longerWhereShared(names: string[], suffix: (end: RelationEnd) => string): string[] {
    const isShared = (name: string): boolean =>
      columns.includes(name) || names.indexOf(name) !== names.lastIndexOf(name);
    return names.map((name, i) => (isShared(name) ? name + suffix(ends[i]!) : name));
  }
  const plain = ends.map(({ other }) => other);
  const byColumns = longerWhereShared(
    plain,
    (end) => `By${end.keyColumns.map(capitalised).join('')}`,
  );
  // A table that refers to itself has both ends of one key.
  const byKind = longerWhereShared(byColumns, ({ kind }) => (kind === 'many' ? 'List' : ''));
  const taken = new Set(columns);
  return byKind.map((name) => claimName(name, taken));
}
