// Several CSV files are typed as if they were one. Otherwise an id could be the number 1 in one file and
// the text "1" in the next.
import { isMissingMarker } from '../../internal/parsing/missingMarkers';
import type { Types } from '../call/Call';
import { flagFor } from '../call/flags';
import { shownValue } from '../call/Row';
import type { Input } from './Input';
import { SAMPLE_SIZE } from './SampledRows';

/** What one file's first rows have in a column. */
interface Finding {
  readonly input: Input;
  readonly kind: 'string' | 'number' | 'boolean';
  /** A value that shows the kind, and its row among those of all the files. */
  example: unknown;
  position: number;
}

const kindOf = (value: unknown): Finding['kind'] =>
  typeof value === 'bigint' ? 'number' : (typeof value as Finding['kind']);

const isNumeral = (value: unknown): boolean => String(Number(value)) === value;

/** Looks at the first rows of each input. The result has, for each column, the files that have a value in it. */
export async function peekAt(inputs: readonly Input[]): Promise<Map<string, Finding[]>> {
  const columns = new Map<string, Finding[]>();
  let position = 0;
  for (const input of inputs)
    await input.peek(SAMPLE_SIZE, (row) => {
      position++;
      for (const [name, value] of Object.entries(row)) {
        if (value === null) continue;
        const findings = columns.get(name) ?? columns.set(name, []).get(name)!;
        const last = findings.at(-1);
        if (last?.input !== input)
          findings.push({ input, kind: kindOf(value), example: value, position });
        else if (isNumeral(last.example)) Object.assign(last, { example: value, position });
      }
    });
  return columns;
}

/** Declares those of the types whose column the input has. */
export function declare(input: Input, types: Types): void {
  input.types = Object.fromEntries(
    Object.entries(types).filter(([name]) => input.headers?.includes(name)),
  );
}

export async function typeTogether(
  inputs: readonly Input[],
  given: Types,
  isUsed: (name: string) => boolean,
): Promise<void> {
  const types = new Map(Object.entries(given));
  for (const [name, findings] of await peekAt(inputs)) {
    const odd = findings.find(({ kind }) => kind !== findings[0]!.kind);
    if (!odd || types.has(name)) continue;
    types.set(name, 'text');
    // Within the sample, the expressions are checked against such a value. Beyond it, nothing else would show it.
    const cause = findings.find(({ kind }) => kind === 'string') ?? odd;
    if (cause.position <= SAMPLE_SIZE || !isUsed(name)) continue;
    const advice = isMissingMarker(String(cause.example))
      ? `If that marks a missing value, add ${flagFor({ hint: '', name: 'missing', value: [String(cause.example)] })}`
      : `To say so, add ${flagFor({ hint: '', name: 'shape', value: { [name]: 'text' } })}`;
    cause.input.warn(
      `${name} has ${shownValue(cause.example)} here, so it is text in all the files. ${advice}`,
    );
  }
  for (const input of inputs) declare(input, Object.fromEntries(types));
}

/** Warns of a file that lacks a column which the expressions name, or has it under nearly the same name. */
export function compareHeaders(inputs: readonly Input[], names: readonly string[]): void {
  const all = new Set(inputs.flatMap(({ headers = [] }) => headers));
  const folded = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  for (const input of inputs) {
    const { headers = [...all] } = input;
    for (const name of all) {
      if (headers.includes(name)) continue;
      const near = headers.find((header) => folded(header) === folded(name));
      const isFirstOfTwo =
        near !== undefined &&
        inputs.find((other) => other.headers?.includes(near)) !==
          inputs.find((other) => other.headers);
      if (isFirstOfTwo || (near && names.includes(name)))
        input.warn(
          `This has the column ${near} where another file has ${name}, so they are two fields. Give them one name.`,
        );
      else if (names.includes(name))
        input.warn(`This has no column ${name}, so that is missing in all of its rows.`);
    }
  }
}
