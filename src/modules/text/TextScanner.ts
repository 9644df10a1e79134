import { Scanner } from '../../internal/parsing/Scanner';
import { unexpected, unexpectedAfterValue } from './hints';

/** A scanner whose errors suggest the syntax of saved text. */
export class TextScanner extends Scanner {
  /** The mark that has to follow a value. */
  expect(mark: string, needed = `"${mark}"`): void {
    if (!this.take(mark)) this.lacksAfterValue(needed);
  }

  lacksAfterValue(needed: string): never {
    this.fail(unexpectedAfterValue(this.text, this.position, needed));
  }

  lacks(needed: string): never {
    this.fail(unexpected(this.text, this.position, needed));
  }
}
