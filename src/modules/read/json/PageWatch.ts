import { isPlainObject } from '../../../core/values/kinds';
import { clip } from '../../../core/values/show';

const ERROR_KEYS = ['message', 'error', 'errors', 'detail', 'error_description'];

/** Notices an object among pages that are lists, as an API sends when one request of many fails. */
export class PageWatch {
  #hasSeenList = false;
  /** The text of an object that looks like an error message, if it came before any list. */
  #earlyError: string | undefined;
  #hasNoted = false;

  constructor(private readonly onNote: (problem: string) => void) {}

  seeList(): void {
    this.#hasSeenList = true;
    if (this.#earlyError) this.#note(this.#earlyError);
  }

  /** Call this for a document that is no list. */
  seeDocument(value: unknown, text: string, isFirst: boolean): void {
    if (!this.#hasSeenList && !isFirst) return;
    if (!isPlainObject(value) || !ERROR_KEYS.some((key) => Object.hasOwn(value, key))) return;
    if (this.#hasSeenList) this.#note(text);
    else this.#earlyError = clip(text, 100);
  }

  #note(text: string): void {
    if (this.#hasNoted) return;
    this.#hasNoted = true;
    const shown = clip(text.replace(/\s+/g, ' '), 80);
    this.onNote(
      `Among lists of rows there is the object ${shown}, which is read as a row. Check that it is not an error from a server.`,
    );
  }
}
