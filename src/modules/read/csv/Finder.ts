/** Finds each occurrence of a character in turn, without searching any part of the text twice. */
export class Finder {
  #found: number;

  /** With no `character`, it finds nothing. */
  constructor(
    private readonly text: string,
    private readonly character: string | false | undefined,
  ) {
    this.#found = character ? -1 : text.length;
  }

  /** Its next index, or the text's length if it does not come again. */
  from(start: number): number {
    if (this.#found < start) {
      const index = this.text.indexOf(this.character as string, start);
      this.#found = index < 0 ? this.text.length : index;
    }
    return this.#found;
  }
}
