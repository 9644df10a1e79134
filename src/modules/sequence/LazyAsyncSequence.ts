import { rowFunction } from '../../core/builder/convert';
import { ASYNC, toAsyncIterator } from './cursors/asyncTiming';
import { derivedFrom, type SequenceSource } from './cursors/SequenceSource';
import { SOURCE } from './cursors/sources';
import { checkMapOptions, LazySequence, SEQUENCE_KIND, type MapOptions } from './LazySequence';
import { mapConcurrently } from './steps/mapConcurrently';

export class LazyAsyncSequence extends LazySequence {
  constructor(rowSource: SequenceSource) {
    super(rowSource, ASYNC);
  }

  override map(field: unknown, options: MapOptions = {}, ...extra: unknown[]): this {
    checkMapOptions(options, extra);
    const { concurrency = 1 } = options;
    if (concurrency === 1) return super.map(field);
    const fn = rowFunction('map()', field);
    const rowSource = derivedFrom([this[SOURCE]], (open) =>
      mapConcurrently(open(), fn, concurrency),
    );
    return new LazyAsyncSequence(rowSource) as this;
  }

  get [SEQUENCE_KIND](): string {
    return 'async';
  }

  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    return toAsyncIterator(this[SOURCE].open());
  }
}
