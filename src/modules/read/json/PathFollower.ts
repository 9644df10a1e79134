import { quote } from '../../../core/values/show';
import { listed, nearest } from '../../../internal/messages/nearest';
import type { SuggestedOption } from '../../../internal/messages/Notice';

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

  constructor(
    private readonly path: readonly string[],
    private readonly fail: (problem: string, option?: SuggestedOption) => never,
  ) {}

  /** `depth` is how many lists and objects are open around the value. */
  roleOfNext(depth: number): Role {
    if (this.#isInList) return 'row';
    if (depth > this.#levels.length) return 'other';
    const level = this.#levels.at(-1);
    if (level) {
      if (!level.keys) level.next = String(level.count++);
      if (level.next !== this.path[depth - 1]) return 'other';
      if (level.isFound) this.fail(`This document has ${this.#name(depth)} twice. Remove one.`);
      level.isFound = true;
    }
    return depth === this.path.length ? 'list' : 'step';
  }

  open(role: Role, bracket: string): void {
    if (role === 'list') this.#isInList = true;
    if (role === 'step')
      this.#levels.push({
        keys: bracket === '{' ? [] : undefined,
        next: '',
        count: 0,
        isFound: false,
      });
  }

  takeKey(key: string, depth: number): void {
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
    const needed = depth === this.path.length ? 'a list' : `${this.#name(depth + 1)} in it`;
    const place = depth ? this.#name(depth) : 'This document';
    this.fail(
      `${place} is ${what}, where the path needs ${needed}. Check the path, and that this is not an error from a server.`,
    );
  }

  #name(depth: number): string {
    return quote(this.path.slice(0, depth).join('.'));
  }

  #refuseAbsent(keys: readonly string[] | undefined, depth: number): never {
    const lack = `This document has no ${this.#name(depth)}`;
    if (!keys) this.fail(`${lack}: it has a list there. Leave that key out of the path.`);
    const meant = nearest(this.path[depth - 1]!, keys);
    const problem = `${lack}. The keys there are: ${listed(keys, quote)}.`;
    if (meant === undefined)
      this.fail(`${problem} Check the path, and that this is not an error from a server.`);
    const value = this.path.with(depth - 1, meant).join('.');
    this.fail(problem, { hint: `If you meant ${quote(meant)}`, name: 'path', value });
  }
}
