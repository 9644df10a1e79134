// We only find where each row ends, and pass it to `JSON.parse`. That is several times as fast as
// `@streamparser/json`, which builds values in JavaScript. The benchmark `read` measures both, and
// a property test compares our rows with those of `JSON.parse`.
import { clip } from '../../../core/values/show';
import type { SuggestedOption } from '../../../internal/messages/Notice';
import { losesDigits, needsBigint, SAFE_DIGITS } from '../../../internal/parsing/numerals';
import { parseWithBigints } from '../../../internal/parsing/parseExactJSON';
import { MAX_DIGITS } from '../../../internal/sandbox/limits';
import { countLineBreaks } from '../input/lineBreaks';
import { ReadError } from '../input/ReadError';
import { MAX_ROW_LENGTH, type Listeners, type RowParser } from '../input/RowParser';
import { findMistake } from './findMistake';
import { mayHoldNumberThat } from './longNumbers';
import { PageWatch } from './PageWatch';
import { PathFollower, type Role } from './PathFollower';
import { RowGuesser } from './RowGuesser';
import type { RowPath } from './rowPath';
import { RowPattern } from './RowPattern';
import { Syntax } from './Syntax';
import { MAX_NESTING, UNFINISHED, ValueScanner } from './ValueScanner';

const CUT_OFF = 'is cut off. Fetch or copy it again, or add the closing marks.';

const isSpace = (character: string): boolean =>
  character === '\n' || character === ' ' || character === '\r' || character === '\t';

/** Joined files bring their byte-order marks along, and RFC 7464 puts a record separator before each document. */
const isDocumentMark = (character: string): boolean =>
  character === '\uFEFF' || character === '\x1e';

/**
 * Parses the structure around the rows itself. Each row, key or scalar is cut out as a whole, and
 * passed to `JSON.parse`.
 */
export class JSONParser implements RowParser {
  readonly isSampling = false;
  readonly #syntax = new Syntax();
  readonly #scanner = new ValueScanner();
  readonly #guesser = new RowGuesser();
  readonly #follower: PathFollower;
  #text = '';
  #index = 0;
  #linesBefore: number;
  readonly #pages: PageWatch;
  readonly #pattern: RowPattern | undefined;
  #hasRows = false;
  #textBefore = '';
  /** The role of the value that is being cut out. */
  #role: Role | 'key' | undefined;
  /** Its part in earlier pieces, or all of it once its end is found. */
  #value = '';
  #hasNotedRounding = false;

  constructor(
    private readonly path: RowPath,
    private readonly listeners: Listeners,
    firstLine = 1,
  ) {
    this.#linesBefore = firstLine - 1;
    this.#pattern = path.usedPaths && !path.isEntries ? new RowPattern(path.usedPaths) : undefined;
    this.#pages = new PageWatch((problem) => listeners.onNote({ problem, line: this.line }));
    this.#follower = new PathFollower(path, (problem, option) => this.#fail(problem, option));
  }

  get line(): number {
    return (
      1 + this.#linesBefore + countLineBreaks(this.#text.slice(0, this.#index), this.#textBefore)
    );
  }

  write(text: string): void {
    if (!text) return;
    this.#linesBefore = this.line - 1;
    this.#textBefore = this.#text;
    this.#text = text;
    this.#index = 0;
    while (this.#index < text.length) {
      if (this.#role) this.#continueValue();
      else this.#takeCharacter(text[this.#index]!);
    }
  }

  end(): void {
    if (this.#role && this.#scanner.isWord && !this.#syntax.closers.length) this.#finishValue();
    if (this.#role) this.#refuseValue(`The JSON that starts here ${CUT_OFF}`);
    if (this.#syntax.closers.length) this.#fail(`The JSON ${CUT_OFF}`);
  }

  flush(): void {}

  #takeCharacter(character: string): void {
    const syntax = this.#syntax;
    const depth = syntax.closers.length;
    if (isSpace(character) || (depth === 0 && isDocumentMark(character))) this.#index++;
    else if (syntax.wantsKey && character === '"') this.#startValue('key', character);
    else if (syntax.wantsValue && !',:]}'.includes(character)) this.#meetValue(character, depth);
    else if (syntax.takeMark(character)) {
      if (syntax.closers.length < depth) this.#follower.close(depth);
      this.#index++;
    } else this.#fail(syntax.complaintAbout(character));
  }

  #meetValue(first: string, depth: number): void {
    const role = this.#follower.roleOfNext(depth);
    const { steps, isEntries } = this.path;
    // With no path, a document that is no list is a row itself.
    if (role === 'row' || (!steps.length && !isEntries && first !== '[')) {
      const isTaken =
        first === '{' && !isEntries && (this.#takeProjectedRow() || this.#takeGuessedRow(depth));
      if (!isTaken) this.#startValue('row', first);
      return;
    }
    if (first !== '[' && first !== '{') return this.#startValue(role, first);
    if (depth === 0) this.#pages.seeList();
    if (depth === MAX_NESTING) this.#refuseNesting();
    this.#syntax.takeMark(first);
    this.#follower.open(role, first, depth);
    this.#index++;
  }

  #takeProjectedRow(): boolean {
    const json = this.#pattern?.project(this.#text, this.#index);
    if (json === undefined || mayHoldNumberThat(this.#needsCare, json)) return false;
    this.#index = this.#pattern!.end;
    this.#syntax.takeValue();
    this.listeners.onRow(JSON.parse(json));
    return true;
  }

  #takeGuessedRow(depth: number): boolean {
    const text = this.#guesser.guess(this.#text, this.#index, MAX_NESTING - depth);
    if (text === undefined) return false;
    let row: unknown;
    try {
      row = JSON.parse(text);
    } catch {
      this.#guesser.wasWrong();
      return false;
    }
    this.#value = text;
    this.#index += text.length;
    this.#takeRow(row);
    return true;
  }

  #startValue(role: Role | 'key', first: string): void {
    this.#role = role;
    this.#value = '';
    this.#scanner.start(first, MAX_NESTING - this.#syntax.closers.length);
  }

  #continueValue(): void {
    const start = this.#index;
    const end = this.#scanner.scan(this.#text, start);
    this.#index = end === UNFINISHED ? this.#text.length : end;
    this.#value += this.#text.slice(start, this.#index);
    if (this.#value.length > MAX_ROW_LENGTH) {
      this.#refuseValue(
        `The row that starts here has more than ${MAX_ROW_LENGTH} characters. If it holds a list of rows, give the path of that list.`,
      );
    }
    if (this.#scanner.isTooDeep) this.#refuseNesting();
    if (end !== UNFINISHED) this.#finishValue();
  }

  #finishValue(): void {
    const role = this.#role;
    const depth = this.#syntax.closers.length;
    const value = this.#parse();
    this.#role = undefined;
    if (role === 'row') {
      this.#guesser.learn(this.#text, this.#index);
      return this.#takeRow(value);
    }
    this.#syntax.takeValue();
    if (role === 'key') this.#follower.takeKey(value as string, depth);
    else if (role !== 'other') this.#follower.refuse(clip(this.#value, 40), depth);
  }

  #parse(): unknown {
    try {
      return JSON.parse(this.#value);
    } catch {
      return this.#refuseValue('This is not JSON. Fix it, or read it as CSV.');
    }
  }

  /** `parsed` is what `JSON.parse` made of the row's text. */
  #takeRow(parsed: unknown): void {
    const needsCare = mayHoldNumberThat(this.#needsCare, this.#value);
    this.#syntax.takeValue();
    const value = needsCare ? parseWithBigints(this.#value, this.#needsBigint) : parsed;
    if (!this.#syntax.closers.length) this.#pages.seeDocument(value, this.#value, !this.#hasRows);
    this.#hasRows = true;
    this.#pattern?.learn(parsed, this.#value);
    this.listeners.onRow(this.path.isEntries ? { key: this.#follower.entryKey, value } : value);
  }

  readonly #needsCare = (numeral: string): boolean =>
    numeral.length > MAX_DIGITS ||
    needsBigint(numeral) ||
    (!this.#hasNotedRounding && losesDigits(numeral));

  readonly #needsBigint = (token: string): boolean => {
    if (token[0] === '"' || (token.length <= SAFE_DIGITS && !/e/i.test(token))) return false;
    if (token.length > MAX_DIGITS)
      this.#refuseValue(`A number has more than ${MAX_DIGITS} digits. Put it between quotes.`);
    // This is how JSON is made to hold infinity, so nothing is lost.
    if (!this.#hasNotedRounding && losesDigits(token) && !/^-?1e\+?999$/i.test(token)) {
      this.#hasNotedRounding = true;
      const note = `No number can hold ${clip(token, 40)}, so it is read as ${Number(token)}, and others may be rounded too. To keep such digits, have them written between quotes.`;
      this.listeners.onNote({ problem: note, line: this.#lineOfValue() });
    }
    return needsBigint(token);
  };

  #lineOfValue(): number {
    return this.line - countLineBreaks(this.#value);
  }

  /**
   * A line with a missing bracket swallows the lines after it, so a syntax error inside the value
   * is more helpful than `otherwise`.
   */
  #refuseValue(otherwise: string): never {
    const mistake = findMistake(this.#value);
    if (!mistake) throw new ReadError(otherwise, this.#lineOfValue());
    const line = this.#lineOfValue() + countLineBreaks(this.#value.slice(0, mistake.index));
    throw new ReadError(mistake.problem, line);
  }

  #refuseNesting(): never {
    const problem = `The JSON nests more than ${MAX_NESTING} deep. Flatten it, or check that it is whole.`;
    return this.#role ? this.#refuseValue(problem) : this.#fail(problem);
  }

  #fail(problem: string, option?: SuggestedOption): never {
    throw new ReadError(problem, this.line, option);
  }
}
