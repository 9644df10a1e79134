import { readKey, writeKey } from '../../../core/values/keys';
import type { Dictionary } from '../../../core/values/kinds';
import { Candidate } from './Candidate';
import type { ExpectedColumns } from './expectedColumnsOf';
import { tidy } from './matchHeaders';

/** JSON leaves out a key that has no value, so this many rows are searched for an optional column. */
const ROWS_SEARCHED = 1_000;

/** For object rows, whose keys are their header. */
export class KeyMatcher {
  #keys: readonly string[] | undefined;
  #renamings: (readonly [name: string, key: string])[] = [];

  /** The needed columns that no row has shown so far. */
  #unseen: readonly string[] | undefined;
  #rowsSearched = 0;

  constructor(readonly columns: ExpectedColumns) {}

  /** Looks at a row before it is read. True if later rows must be seen first, for a column that it lacks. */
  needsMoreRows(row: Dictionary): boolean {
    const { absent } = this.#headerOf(row, 0)[0];
    this.#unseen = absent.filter((name) => this.#unseen?.includes(name) ?? true);
    const isRequired = (name: string): boolean => this.columns.byName.get(name)!.isRequired;
    return (
      this.#unseen.length > 0 &&
      !this.#unseen.some(isRequired) &&
      ++this.#rowsSearched < ROWS_SEARCHED
    );
  }

  /** The row, with its values also under the names that the model declares. */
  withDeclaredNames(row: Dictionary, rowNumber: number): Dictionary {
    const keys = Object.keys(row);
    if (keys.length !== this.#keys?.length || keys.some((key, i) => key !== this.#keys![i])) {
      this.#match(row, keys, rowNumber);
    }
    if (this.#renamings.length === 0) return row;
    const renamed = { ...row };
    for (const [name, key] of this.#renamings) writeKey(renamed, name, row[key]);
    return renamed;
  }

  #headerOf(row: Dictionary, rowNumber: number): [Candidate, keys: string[]] {
    // A class keeps its getters on its prototype.
    const inherited = [...this.columns.byName.keys()].filter(
      (name) => !Object.hasOwn(row, name) && readKey(row, name) !== undefined,
    );
    const keys = [...Object.keys(row), ...inherited];
    return [new Candidate(this.columns, keys.map(tidy), rowNumber, false), keys];
  }

  #match(row: Dictionary, ownKeys: readonly string[], rowNumber: number): void {
    const [header, keys] = this.#headerOf(row, rowNumber);
    const absent = this.#unseen ?? header.absent;
    if (!this.#keys && absent.length) header.refuseAsIncomplete(absent);
    header.checkClear();

    const found = Array.from(
      header.positions,
      ([name, position]) => [name, keys[position]!] as const,
    );
    this.#renamings = found.some(([name, key]) => name !== key) ? found : [];
    this.#keys = ownKeys;
  }
}
