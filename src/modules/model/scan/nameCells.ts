import { writeKey } from '../../../core/values/keys';
import type { Dictionary } from '../../../core/values/kinds';
import type { ModelLayout } from '../descriptors/Field';
import type { Candidate } from './Candidate';
import { isIndex } from './expectedColumnsOf';

/**
 * The position of each name in a row. An absent column maps to `undefined`, which hides any array
 * method of that name.
 */
function placesOf(header: Candidate): Map<string, number | undefined> {
  const places = new Map<string, number | undefined>();
  header.headers.forEach((name, position) => places.set(name, position));
  for (const name of header.columns.byName.keys()) {
    if (header.positions.has(name) || !header.isOwnKey(name))
      places.set(name, header.positions.get(name));
  }
  for (const name of places.keys()) {
    if (name === '' || (isIndex(name) && Number(name) < header.headers.length)) places.delete(name);
  }
  return places;
}

/** Gives a row as `from` functions get it: with its cells under their names too. */
export function cellNamer(
  { fields }: ModelLayout,
  header: Candidate,
): (row: readonly unknown[]) => Dictionary {
  const sources = fields.map(([, { source }]) => source).filter((source) => source.kind === 'row');
  if (sources.length === 0) return (row) => row as object as Dictionary;

  const places = placesOf(header);
  // An array cannot take these as keys without changing its length.
  const isAwkward = (name: string): boolean => name === 'length' || isIndex(name);
  const mayReadAny = sources.some(({ paths }) => !paths);
  const needsProxy = [...places.keys()].some(
    (name) => isAwkward(name) && (mayReadAny || header.columns.byName.has(name)),
  );
  const ordinary = [...places].filter(([name]) => !isAwkward(name));

  return (row) => {
    const cellAt = (place: number | undefined): unknown =>
      place === undefined ? undefined : row[place];
    const cells = [...row] as object as Dictionary;
    for (const [name, place] of ordinary) writeKey(cells, name, cellAt(place));
    if (!needsProxy) return cells;
    return new Proxy(cells, {
      get(target, key) {
        if (places.has(key as string)) return cellAt(places.get(key as string));
        // Its methods need its true length.
        const member = target[key];
        return typeof member === 'function' && key !== 'constructor' ? member.bind(target) : member;
      },
    });
  };
}
