import { TranslationError } from '../source/TranslationError';

const IN_MEMORY = 'To go on in memory, use AsyncSequence(query).';

function refuseStep(name: string, remedy?: string): never {
  const advice = remedy ? `${remedy} ${IN_MEMORY}` : IN_MEMORY;
  throw new TranslationError(`${name}() cannot run in the database. ${advice}`);
}

const BY_RELATION =
  'Declare relations with tables(), and read them as paths, as in F.customer.country or unnest(F.orders).';

/** The steps of a sequence that a query lacks. Each says what to write in its place. */
export abstract class MemoryOnlySteps {
  join(): never {
    return refuseStep('join', BY_RELATION);
  }

  leftJoin(): never {
    return refuseStep('leftJoin', BY_RELATION);
  }

  flatMap(): never {
    return refuseStep('flatMap', 'Use unnest() and then map().');
  }

  groupBy(): never {
    return refuseStep('groupBy', 'Use summarize(), as in { city: F.city, ids: list(F.id) }.');
  }

  countBy(): never {
    return refuseStep('countBy', 'Use summarize(), as in { city: F.city, n: count() }.');
  }

  enumerate(): never {
    return refuseStep('enumerate', 'Use annotate(), as in { place: rowNumber() }.');
  }

  window(): never {
    return refuseStep('window', 'Use annotate(), with previous() or running().');
  }

  batch(): never {
    return refuseStep('batch', 'Use page().');
  }

  reduce(): never {
    return refuseStep('reduce', 'Use sum(), min(), max() or summarize().');
  }

  peek(): never {
    return refuseStep('peek', 'Use first().');
  }

  concat(): never {
    return refuseStep('concat');
  }

  cache(): never {
    return refuseStep('cache');
  }
}
