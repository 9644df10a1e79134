import { readKey } from '../../../core/values/keys';
import type { Dictionary } from '../../../core/values/kinds';
import type { ModelLayout, NamedField } from '../descriptors/Field';
import { headsOf, type RecordSource } from '../descriptors/FieldSource';
import { catchingErrors, fail, messageOf } from '../outcome/outcome';
import { earlierFields, placesOf } from './earlierFields';
import { fetchFromForm } from './forms';
import { ifAllSent, isInRecord, isUnsent, sentInRow } from './patches';
import { ABSENT, type Plan, type RowKind } from './Plan';

/** Where the named columns of array rows are, once a header row has been read. */
export type Positions = ReadonlyMap<string, number>;

type Fetch = (from: Dictionary) => unknown;

function fetchFromRecord(
  layout: ModelLayout,
  [key, { fallback }]: NamedField,
  source: RecordSource,
): Fetch {
  const { option, paths } = source;
  const count = placesOf(layout).get(key)!;

  function warn(error: unknown): unknown {
    if (isUnsent(error)) return ABSENT;
    const message = `could not be computed: ${messageOf(error)}`;
    layout.warn(key, message, error);
    return fallback ? fail(message) : null;
  }
  const read =
    option === 'computed'
      ? catchingErrors(source.read as (record: unknown) => unknown, warn)
      : source.read;
  // A function that reads only known keys cannot keep or change the record, so it needs no copy.
  const isHarmless = paths?.every((path) => path.length > 0);

  return (record) => {
    const earlier = isHarmless ? record : earlierFields(layout, record, count);
    if (!layout.isPartial) return read(earlier);
    const isSent = (path: readonly string[]): boolean => isInRecord(layout, record, path, count);
    if (!paths) return ifAllSent(earlier, isSent, read);
    return paths.every(isSent) ? read(earlier) : ABSENT;
  };
}

/** Where a field finds its value, in one kind of row. */
export function fetchOf(
  layout: ModelLayout,
  named: NamedField,
  rowKind: RowKind,
  positions?: Positions,
): Pick<Plan, 'column' | 'fetch' | 'readsRecord'> {
  const [key, field] = named;
  const { source } = field;
  if (source.kind === 'record')
    return { fetch: fetchFromRecord(layout, named, source), readsRecord: true };
  if (source.kind === 'none' && !layout.isPartial) return {};

  function fromRow(keys: readonly (string | number)[], fetch: Fetch): Pick<Plan, 'fetch'> {
    if (rowKind === 'form') fetch = fetchFromForm(field, keys, fetch);
    return { fetch: layout.isPartial ? sentInRow(field, fetch) : fetch };
  }
  if (source.kind === 'row') return fromRow(headsOf(source.paths), catchingErrors(source.fn));

  const name = (source.kind === 'column' ? source.column : undefined) ?? key;
  const column = rowKind === 'array' && typeof name === 'string' ? positions?.get(name) : name;
  if (rowKind !== 'form' && !layout.isPartial) return { column };
  return fromRow([name], (row) => (column === undefined ? undefined : readKey(row, column)));
}
