import { clip, quote } from '../../../core/values/show';
import { ValidationError } from '../outcome/ValidationError';
import { type ExpectedColumns, isIndex } from './expectedColumnsOf';
import { matchHeaders } from './matchHeaders';

const NAMES_SHOWN = 10;
const SHOWN_LENGTH = 60;

function list(names: readonly string[]): string {
  const shown = names
    .slice(0, NAMES_SHOWN)
    .map((name) => quote(clip(name, SHOWN_LENGTH)))
    .join(', ');
  return names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown;
}

/** A row that may be the header, matched against the model's columns. */
export class Candidate {
  /** Where the columns are that were found. */
  readonly positions = new Map<string, number>();
  /** The required columns that were not found. */
  readonly absent: string[] = [];
  readonly #repeated: string[] = [];
  readonly #unclear: string[] = [];

  /** `hasCells`: the rows are arrays, which have positions and a length of their own. */
  constructor(
    readonly columns: ExpectedColumns,
    readonly headers: readonly string[],
    readonly rowNumber: number,
    readonly hasCells: boolean,
  ) {
    for (const [name, [position, ...others]] of matchHeaders([...columns.byName.keys()], headers)) {
      const isOwn = this.isOwnKey(name);
      if (others.length) this.#repeated.push(name);
      if (position === undefined) {
        if (columns.byName.get(name)!.isNeeded && !isOwn) this.absent.push(name);
      } else {
        this.positions.set(name, position);
        if (isOwn && isIndex(name) && position !== Number(name)) this.#unclear.push(name);
      }
    }
  }

  /** True if a row has this key even without a header for it. */
  isOwnKey(name: string): boolean {
    const isInRow = name === 'length' || Number(name) < this.headers.length;
    return this.hasCells && isInRow && !!this.columns.byName.get(name)?.isAmbiguous;
  }

  /** Throws unless each column matches exactly one header. */
  checkClear(): void {
    if (this.#repeated.length)
      this.#refuse(`has ${list(this.#repeated)} more than once: rename all but one`);
    const [name] = this.#unclear;
    if (name !== undefined) {
      this.#refuse(
        `has "${name}", so F[${name}] could be that column or that position: write from: '${name}' or from: ${name}`,
      );
    }
  }

  refuseAsIncomplete(absent: readonly string[] = this.absent): never {
    if (absent.length === 0) this.#refuse("has too few of the model's columns");
    const isRequired = absent.some((name) => this.columns.byName.get(name)!.isRequired);
    const toDoWithout = isRequired ? 'a default in place of required' : 'a default';
    this.#refuse(
      `lacks ${list(absent)}: correct the header, or give the field from or ${toDoWithout}`,
    );
  }

  #refuse(problem: string): never {
    const { headers } = this;
    const matched = new Set(this.positions.values());
    // If there are many headers, show those that matched nothing, since the mistake is among them.
    const shown =
      headers.length > NAMES_SHOWN
        ? [
            ...headers.filter((_, i) => !matched.has(i)),
            ...headers.filter((_, i) => matched.has(i)),
          ]
        : headers;
    const mayBeUnsplit = headers.length === 1 && (this.hasCells || /[,;\t|]/.test(headers[0]!));
    const hint = mayBeUnsplit ? ' (one cell only: is the separator right?)' : '';
    const message = `the header ${problem}. The headers found are ${list(shown)}${hint}`;
    throw new ValidationError([{ path: [], message }], `Row ${this.rowNumber}`);
  }
}
