import { readKey, writeKey } from '../../values/keys';
import type { Dictionary } from '../../values/kinds';
import { Candidate } from './Candidate';
import type { ExpectedColumns } from './expectedColumnsOf';
import { tidy } from './matchHeaders';

/** For object rows, whose keys are their header. The first row has to have every column that is needed. */
export class KeyMatcher {
  #keys: readonly string[] | undefined;
  #renamings: (readonly [name: string, key: string])[] = [];

  constructor(readonly columns: ExpectedColumns) {}

  /** The row, with its values under the model's own spellings too. */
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

  #match(row: Dictionary, ownKeys: readonly string[], rowNumber: number): void {
    // A class keeps its getters on its prototype.
    const inherited = [...this.columns.byName.keys()].filter(
      (name) => !Object.hasOwn(row, name) && readKey(row, name) !== undefined,
    );
    const keys = [...ownKeys, ...inherited];
    const header = new Candidate(this.columns, keys.map(tidy), rowNumber, false);
    if (!this.#keys && header.absent.length) header.refuseAsIncomplete();
    header.checkClear();

    const found = Array.from(
      header.positions,
      ([name, position]) => [name, keys[position]!] as const,
    );
    this.#renamings = found.some(([name, key]) => name !== key) ? found : [];
    this.#keys = ownKeys;
  }
}
