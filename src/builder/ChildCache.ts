// Keeps `F.a.b === F.a.b` without keeping every key ever read. Recently used children are held;
// older ones are held weakly. Weak references alone would not do: their targets survive until the
// current task ends, however many a loop makes. So those are capped, and the overflow is forgotten.

const GENERATION_SIZE = 2_048;
const MAX_WEAK_REFERENCES = 8_192;

interface Entry<Child extends object = object> {
  readonly siblings: Map<string, Entry>;
  readonly key: string;
  child: Child | undefined;
  weak?: WeakRef<Child>;
}

let recent = new Set<Entry>();
let previous = new Set<Entry>();
let weakCount = 0;
let registry: FinalizationRegistry<Entry> | undefined;

function forget(entry: Entry): void {
  if (entry.siblings.get(entry.key) === entry) entry.siblings.delete(entry.key);
}

function release(entry: Entry): void {
  // Some edge runtimes have no weak references.
  if (
    !entry.weak &&
    weakCount < MAX_WEAK_REFERENCES &&
    typeof FinalizationRegistry === 'function'
  ) {
    registry ??= new FinalizationRegistry((collected) => {
      weakCount--;
      forget(collected);
    });
    weakCount++;
    entry.weak = new WeakRef(entry.child!);
    registry.register(entry.child!, entry);
  }
  entry.child = undefined;
  if (!entry.weak) forget(entry);
}

function markUsed(entry: Entry): void {
  if (recent.add(entry).size < GENERATION_SIZE) return;
  for (const stale of previous) if (!recent.has(stale)) release(stale);
  previous = recent;
  recent = new Set();
}

/** The children of one expression, by key. */
export class ChildCache<Child extends object> {
  readonly #entries = new Map<string, Entry<Child>>();

  get(key: string, create: () => Child): Child {
    let entry = this.#entries.get(key);
    let child = entry?.child ?? entry?.weak?.deref();
    if (!entry || !child) {
      child = create();
      this.#entries.set(key, (entry = { siblings: this.#entries, key, child }));
    }
    entry.child = child;
    markUsed(entry);
    return child;
  }
}
