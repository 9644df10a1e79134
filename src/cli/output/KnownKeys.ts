import { isRecord } from '../call/Row';

/** The paths in the sampled rows that have a column in the inferred view. */
export class KnownKeys {
  readonly #below = new Map<string, KnownKeys>();
  #holdsValues = false;

  /** A row that is a list is spread over columns too. */
  constructor(private readonly isRow = true) {}

  add(value: unknown): void {
    const parts = this.#partsOf(value);
    if (!parts) this.#holdsValues ||= value != null;
    for (const [key, part] of parts ?? []) {
      if (!this.#below.has(key)) this.#below.set(key, new KnownKeys(false));
      this.#below.get(key)!.add(part);
    }
  }

  /** Returns the path of a part of the value that no column would show, if there is one. */
  firstLost(value: unknown): string[] | undefined {
    const hasOwnColumn = this.#holdsValues || (!this.isRow && this.#below.size === 0);
    if (value == null || (hasOwnColumn && !this.isRow)) return undefined;
    const parts = this.#partsOf(value);
    if (!parts) return hasOwnColumn ? undefined : [];
    for (const [key, part] of parts) {
      const below = this.#below.get(key);
      const lost = below ? below.firstLost(part) : [];
      if (lost) return [key, ...lost];
    }
    return undefined;
  }

  #partsOf(value: unknown): [string, unknown][] | undefined {
    return isRecord(value) || (this.isRow && Array.isArray(value))
      ? Object.entries(value)
      : undefined;
  }
}
