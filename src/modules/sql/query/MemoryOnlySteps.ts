import { IN_MEMORY, TranslationError } from '../fragment/TranslationError';
import type { DeclaredTable } from './DeclaredTable';

const BY_RELATION =
  'Declare relations with tables(), and read them as paths, as in F.customer.country or unnest(F.orders).';

/** The steps of a sequence that a query lacks. Each throws an error that says what to write instead. */
export abstract class MemoryOnlySteps {
  readonly #table: DeclaredTable;

  constructor(table: DeclaredTable) {
    this.#table = table;
  }

  #refuse(name: string, hint?: string): never {
    const sentences = [`${name}() cannot run in the database.`, hint, IN_MEMORY];
    return this.#table.withRelationHint(() => {
      throw new TranslationError(sentences.filter(Boolean).join(' '));
    });
  }

  join(): never {
    return this.#refuse('join', BY_RELATION);
  }

  leftJoin(): never {
    return this.#refuse('leftJoin', BY_RELATION);
  }

  flatMap(): never {
    return this.#refuse('flatMap', 'Use unnest() and then map().');
  }

  groupBy(): never {
    return this.#refuse('groupBy', 'Use summarize(), as in { city: F.city, ids: list(F.id) }.');
  }

  countBy(): never {
    return this.#refuse('countBy', 'Use summarize(), as in { city: F.city, n: count() }.');
  }

  enumerate(): never {
    return this.#refuse('enumerate', 'Use annotate(), as in { place: rowNumber() }.');
  }

  window(): never {
    return this.#refuse('window', 'Use annotate(), with previous() or running().');
  }

  batch(): never {
    return this.#refuse('batch', 'Use page().');
  }

  reduce(): never {
    return this.#refuse('reduce', 'Use sum(), min(), max() or summarize().');
  }

  peek(): never {
    return this.#refuse('peek', 'Use first().');
  }

  concat(): never {
    return this.#refuse('concat');
  }

  fillGaps(): never {
    return this.#refuse('fillGaps');
  }

  cache(): never {
    return this.#refuse('cache');
  }
}
