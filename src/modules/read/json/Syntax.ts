import { clip, quote } from '../../../core/values/show';

/** What is expected next. In the `first…` states, a closing bracket is allowed instead. */
export type Due = 'value' | 'firstValue' | 'key' | 'firstKey' | 'colon' | 'comma';

/** Hints for common mistakes, by the text at which the JSON becomes invalid. */
const HINTS: readonly (readonly [start: RegExp, hint: string])[] = [
  [/^'/, 'JSON takes only double quotes.'],
  [/^(\/[/*]|#)/, 'JSON has no comments: remove them.'],
  [/^(-?Infinity|NaN|undefined|None|True|False)/, 'Write null, true or false, in lower case.'],
  [/^```/, 'Remove the Markdown fence around it.'],
  [
    /^HTTP\//,
    'These are the headers of an HTTP response. Fetch the body alone; with curl, leave out -i.',
  ],
  [/^</, 'This looks like HTML or XML. Check where it came from.'],
];

/** The grammar of JSON, one token at a time. */
export class Syntax {
  due: Due = 'value';
  /** The closing bracket of each list and object that is open. */
  readonly closers: string[] = [];

  /** Consumes a punctuation character, if it is allowed here. */
  takeMark(mark: string): boolean {
    const { due, closers } = this;
    const closer = closers.at(-1);
    if (mark === ',' && due === 'comma') this.due = closer === '}' ? 'key' : 'value';
    else if (mark === ':' && due === 'colon') this.due = 'value';
    else if ((mark === '[' || mark === '{') && this.wantsValue) {
      closers.push(mark === '[' ? ']' : '}');
      this.due = mark === '[' ? 'firstValue' : 'firstKey';
    } else if (mark === closer && (due === 'comma' || due.startsWith('first'))) {
      closers.pop();
      this.#endValue();
    } else return false;
    return true;
  }

  /** Takes a whole value, or a key. */
  takeValue(): void {
    if (this.wantsKey) this.due = 'colon';
    else this.#endValue();
  }

  get wantsKey(): boolean {
    return this.due === 'key' || this.due === 'firstKey';
  }

  get wantsValue(): boolean {
    return this.due === 'value' || this.due === 'firstValue';
  }

  #endValue(): void {
    this.due = this.closers.length ? 'comma' : 'value';
  }

  /** The error message for text that is not allowed here. */
  complaintAbout(found: string): string {
    const { due, closers } = this;
    const needed = this.wantsValue
      ? 'a value'
      : this.wantsKey
        ? 'a key in double quotes'
        : due === 'colon'
          ? 'a colon'
          : `a comma or ${closers.at(-1)}`;
    const isAfterComma = closers.length > 0 && (due === 'key' || due === 'value');
    const hint =
      isAfterComma && found === closers.at(-1)
        ? 'Remove the comma before it, or add what is missing.'
        : (HINTS.find(([start]) => start.test(found))?.[1] ?? 'Fix the JSON there.');
    return `JSON needs ${needed} here, but has ${quote(clip(found, 40))}. ${hint}`;
  }
}
