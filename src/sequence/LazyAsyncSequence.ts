import { rowFunction } from '../builder/convert';
import { checkNoExtra } from '../values/arguments';
import { checkOptions } from '../values/errors';
import { wholeNumberFrom } from '../values/optionRules';
import { ASYNC, toAsyncIterator } from './asyncTiming';
import { LazySequence, SEQUENCE_KIND } from './LazySequence';
import { mapConcurrently } from './mapConcurrently';
import { SUPPLY } from './sources';
import { drawingOn, type Supply } from './Supply';

export interface MapOptions {
  /** How many calls may be under way at once. Default 1. */
  readonly concurrency?: number | undefined;
}

export class LazyAsyncSequence extends LazySequence {
  constructor(supply: Supply) {
    super(supply, ASYNC);
  }

  override map(field: unknown, options: MapOptions = {}, ...extra: unknown[]): this {
    checkNoExtra('map()', extra);
    checkOptions('map()', options, { concurrency: wholeNumberFrom(1) });
    const { concurrency = 1 } = options;
    if (concurrency === 1) return super.map(field);
    const fn = rowFunction('map()', field);
    const supply = drawingOn([this[SUPPLY]], (open) => mapConcurrently(open(), fn, concurrency));
    return new LazyAsyncSequence(supply) as this;
  }

  get [SEQUENCE_KIND](): string {
    return 'async';
  }

  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    return toAsyncIterator(this[SUPPLY].open());
  }
}
