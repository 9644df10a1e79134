import { BYTES_TO_JUDGE, looksWestern } from '../../../internal/parsing/looksWestern';
import { decoderFor, joinBytes, NO_BYTES, type Decode } from './decoders';
import { encodingOf } from './encodings';
import { ReadError } from './ReadError';
import type { RowParser } from './RowParser';

/** Turns chunks of bytes or of text into text for a parser, without the byte-order mark. */
export class TextFeed {
  /** The first bytes, until they show their encoding. */
  #head = NO_BYTES;
  #encoding: string | undefined;
  #decode: Decode | undefined;
  #isAtStart = true;
  /** The first bytes that are not UTF-8. A few more are awaited, since they show which hint fits. */
  #badBytes: Uint8Array | undefined;

  constructor(
    private readonly parser: RowParser,
    private readonly givenEncoding: string | undefined,
  ) {}

  write(chunk: string | Uint8Array): void {
    if (typeof chunk !== 'string') return this.#writeBytes(chunk, false);
    this.#endBytes();
    this.#writeText(chunk);
  }

  end(): void {
    this.#endBytes();
    this.parser.end();
  }

  get isSampling(): boolean {
    return (!this.#decode && this.#head.length > 0) || this.parser.isSampling;
  }

  /** Passes on what was held back, though more may follow. */
  flush(): void {
    if (!this.#decode && this.#head.length && !this.#encoding) {
      this.#encoding = encodingOf(this.#head, true, this.givenEncoding);
      this.#writeBytes(NO_BYTES, false);
    }
    this.parser.flush();
  }

  #endBytes(): void {
    if (this.#decode || this.#head.length) this.#writeBytes(NO_BYTES, true);
  }

  #writeBytes(given: Uint8Array, isLast: boolean): void {
    if (this.#badBytes) return this.#refuseUtf8(joinBytes(this.#badBytes, given), isLast);
    let bytes = given;
    if (!this.#decode) {
      bytes = this.#head = joinBytes(this.#head, given);
      this.#encoding ??= encodingOf(bytes, isLast, this.givenEncoding);
      if (!this.#encoding) return;
      this.#decode = decoderFor(this.#encoding);
    }
    const { text, isValid, rest } = this.#decode(bytes, isLast);
    this.#writeText(text);
    if (rest) this.#refuseUtf8(rest, isLast);
    else if (!isValid)
      throw new ReadError(
        `These bytes cannot be decoded as ${this.#encoding!.toUpperCase()}. Check the name of the encoding, or convert the file to UTF-8 first.`,
        this.parser.line,
      );
  }

  #writeText(text: string): void {
    if (!text) return;
    const hasMark = this.#isAtStart && text.startsWith('\uFEFF');
    this.#isAtStart = false;
    this.parser.write(hasMark ? text.slice(1) : text);
  }

  #refuseUtf8(bytes: Uint8Array, isLast: boolean): void {
    this.#badBytes = bytes.slice(0, BYTES_TO_JUDGE);
    if (bytes.length < BYTES_TO_JUDGE && !isLast) return;
    const [problem, { line }] = ['These bytes are not UTF-8.', this.parser];
    if (!looksWestern(bytes))
      throw new ReadError(
        `${problem} Save the file as UTF-8, or name its encoding, such as windows-1251, shift_jis or gbk.`,
        line,
      );
    throw new ReadError(problem, line, {
      hint: 'Save the file as UTF-8, or name its encoding: for example',
      name: 'encoding',
      value: 'windows-1252',
    });
  }
}
