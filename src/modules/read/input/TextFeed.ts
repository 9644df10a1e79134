import { type Decode, decoderFor, joinBytes, NO_BYTES } from './decoders';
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

  #endBytes(): void {
    if (this.#decode || this.#head.length) this.#writeBytes(NO_BYTES, true);
  }

  #writeBytes(given: Uint8Array, isLast: boolean): void {
    let bytes = given;
    if (!this.#decode) {
      bytes = this.#head = joinBytes(this.#head, given);
      this.#encoding = encodingOf(bytes, isLast, this.givenEncoding);
      if (!this.#encoding) return;
      this.#decode = decoderFor(this.#encoding);
    }
    const { text, isValid } = this.#decode(bytes, isLast);
    this.#writeText(text);
    if (!isValid) this.#refuseBytes(this.#encoding!);
  }

  #writeText(text: string): void {
    if (!text) return;
    const hasMark = this.#isAtStart && text.startsWith('\uFEFF');
    this.#isAtStart = false;
    this.parser.write(hasMark ? text.slice(1) : text);
  }

  #refuseBytes(encoding: string): never {
    const example = encoding === 'utf-8' ? 'windows-1252' : 'utf-8';
    throw new ReadError(`These bytes are not ${encoding.toUpperCase()}.`, this.parser.line, {
      hint: 'Save the file as UTF-8, or name its encoding: for example',
      name: 'encoding',
      value: example,
    });
  }
}
