import { quote } from '../../../core/values/show';
import { listed, nearest } from '../../../internal/messages/nearest';
import type { SuggestedOption } from '../../../internal/messages/Notice';
import { EACH, pathText, type RowPath, type Step } from './rowPath';

/** Enough for a message, and no more is kept. */
const MAX_KEYS = 100;

interface Level {
  /** The keys that an object has had. A list has none. */
  readonly keys: string[] | undefined;
  /** The key or index of the value that is next. */
  next: string;
  count: number;
  isFound: boolean;
}

/** What a value is to the reader: a row, the list of rows, a step towards that list, or nothing. */
export type Role = 'row' | 'list' | 'step' | 'other';

/** Tracks the reader's position in a document, relative to `path`. */
export class PathFollower {
  /** The objects and lists on the path that are open. */
  readonly #levels: Level[] = [];
  #isInList = false;
  /** The key of the next row, where the rows are an object's entries. */
  entryKey = '';
  private readonly path: readonly Step[];

  constructor(
    private readonly rowPath: RowPath,
    private readonly fail: (problem: string, option?: SuggestedOption) => never,
  ) {
    this.path = rowPath.steps;
  }

  /** `depth` is how many lists and objects are open around the value. */
  roleOfNext(depth: number): Role {
    if (this.#isInList) return 'row';
    if (depth > this.#levels.length) return 'other';
    const level = this.#levels.at(-1);
    if (level && this.path[depth - 1] !== EACH) {
      if (!level.keys) level.next = String(level.count++);
      if (level.next !== this.path[depth - 1]) return 'other';
      if (level.isFound) this.fail(`This document has ${this.#name(depth)} twice. Remove one.`);
      level.isFound = true;
    }
    return depth === this.path.length ? 'list' : 'step';
  }

  open(role: Role, bracket: string, depth: number): void {
    const isObject = bracket === '{';
    if (role === 'list' && isObject && !this.rowPath.isEntries)
      this.fail(
        `${this.#placeAt(depth)} is an object, where the path needs a list. Check the path, and that this is not an error from a server.`,
        {
          hint: 'If its entries are the rows',
          name: 'entries',
          value: true,
        },
      );
    if (role === 'list' && !isObject && this.rowPath.isEntries) this.refuse('a list', depth);
    if (role === 'step' && isObject && this.path[depth] === EACH) this.refuse('an object', depth);
    if (role === 'list') this.#isInList = true;
    if (role === 'step')
      this.#levels.push({
        keys: isObject ? [] : undefined,
        next: '',
        count: 0,
        isFound: this.path[depth] === EACH,
      });
  }

  takeKey(key: string, depth: number): void {
    this.entryKey = key;
    const level = this.#levels[depth - 1];
    if (!level) return;
    level.next = key;
    if (level.keys!.length < MAX_KEYS) level.keys!.push(key);
  }

  /** `depth` counts what has just been closed too. */
  close(depth: number): void {
    if (this.#isInList) this.#isInList = false;
    else if (depth === this.#levels.length) {
      const { keys, isFound } = this.#levels.pop()!;
      if (!isFound) this.#refuseAbsent(keys, depth);
    }
  }

  /** For a value on the path that is not what the path needs there. */
  refuse(what: string, depth: number): never {
    const isAtEnd = depth === this.path.length;
    const needed =
      isAtEnd && this.rowPath.isEntries
        ? 'an object, for its entries'
        : isAtEnd || this.path[depth] === EACH
          ? 'a list'
          : `${this.#name(depth + 1)} in it`;
    this.fail(
      `${this.#placeAt(depth)} is ${what}, where the path needs ${needed}. Check the path, and that this is not an error from a server.`,
    );
  }

  #name(depth: number): string {
    return quote(pathText(this.path.slice(0, depth)));
  }

  #placeAt(depth: number): string {
    return depth ? this.#name(depth) : 'This document';
  }

  #refuseAbsent(keys: readonly string[] | undefined, depth: number): never {
    const lack = `This document has no ${this.#name(depth)}`;
    if (!keys)
      this.fail(`${lack}: it has a list there. To go through its items, write [] before that key.`);
    const meant = nearest(this.path[depth - 1] as string, keys);
    const problem = `${lack}. The keys there are: ${listed(keys, quote)}.`;
    if (meant === undefined)
      this.fail(`${problem} Check the path, and that this is not an error from a server.`);
    const value = pathText(this.path.with(depth - 1, meant));
    this.fail(problem, { hint: `If you meant ${quote(meant)}`, name: 'path', value });
  }
}
