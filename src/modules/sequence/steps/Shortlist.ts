import type { Criterion } from '../../../core/sort/Criterion';

interface Entry<Item> {
  readonly item: Item;
  readonly keys: readonly unknown[];
  /** Breaks ties, as a stable sort does. */
  readonly arrival: number;
}

/** Keeps the `size` items that would sort first, of all that are offered. */
export class Shortlist<Item> {
  /** Once it is full, a heap with the entry that sorts last on top. */
  readonly #entries: Entry<Item>[] = [];
  readonly #criteria: readonly Criterion[];
  readonly #first: Criterion;
  readonly #isAscending: boolean;
  #arrivals = 0;
  /** The first key of the heap's top, if it is a number. Most items are rejected by one comparison with it. */
  #cutoff = NaN;

  constructor(
    readonly size: number,
    criteria: readonly Criterion[],
  ) {
    this.#criteria = criteria;
    this.#first = criteria[0]!;
    this.#isAscending = this.#first.direction === 'asc';
  }

  offer(item: Item): void {
    const key = this.#first.keyOf(item);
    if (typeof key === 'number' && (this.#isAscending ? key > this.#cutoff : key < this.#cutoff))
      return;
    this.#consider(item, key);
  }

  sorted(): Item[] {
    return this.#entries.sort(this.#compare).map(({ item }) => item);
  }

  #consider(item: Item, key: unknown): void {
    const entries = this.#entries;
    const isFull = entries.length === this.size;
    if (isFull && this.#first.compare(key, entries[0]!.keys[0]) > 0) return;
    const keys = this.#criteria.map(({ keyOf }, k) => (k === 0 ? key : keyOf(item)));
    const entry = { item, keys, arrival: this.#arrivals++ };
    if (isFull) {
      if (this.#compare(entry, entries[0]!) < 0) this.#replaceTop(entry);
    } else {
      if (entries.push(entry) < this.size) return;
      // A list from last to first is a heap.
      entries.sort(this.#compare).reverse();
    }
    const [cutoff] = entries[0]!.keys;
    this.#cutoff = typeof cutoff === 'number' ? cutoff : NaN;
  }

  readonly #compare = (a: Entry<Item>, b: Entry<Item>): number => {
    for (let k = 0; k < a.keys.length; k++) {
      const order = this.#criteria[k]!.compare(a.keys[k], b.keys[k]);
      if (order) return order;
    }
    return a.arrival - b.arrival;
  };

  #replaceTop(entry: Entry<Item>): void {
    const heap = this.#entries;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && this.#compare(heap[child + 1]!, heap[child]!) > 0) child++;
      if (this.#compare(heap[child]!, entry) < 0) break;
      heap[place] = heap[child]!;
      place = child;
    }
    heap[place] = entry;
  }
}
