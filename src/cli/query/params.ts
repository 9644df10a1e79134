// A value on the command line has no type. We use the type that it looks like, and fall back to
// text if the expression does not parse with that.
import type { FilterOptions } from 'anyfield/filter';

type Params = NonNullable<FilterOptions['params']>;

const WHOLE = /^-?(0|[1-9]\d*)$/;
const isSingle = (value: unknown): boolean =>
  typeof value === 'number'
    ? !Number.isInteger(value) || Number.isSafeInteger(value)
    : value === null || typeof value !== 'object';

function likelyValue(text: string): unknown {
  if (WHOLE.test(text) && !Number.isSafeInteger(Number(text))) return BigInt(text);
  try {
    const value: unknown = JSON.parse(text);
    return [value].flat().every(isSingle) ? value : text;
  } catch {
    return text;
  }
}

/** The interpretations to try, in order: as they look, then with each value as text in turn, then with all as text. */
export function readingsOf(params: ReadonlyMap<string, string>): Params[] {
  const likely = Object.fromEntries([...params].map(([name, text]) => [name, likelyValue(text)]));
  const doubtful = [...params].filter(([name]) => typeof likely[name] !== 'string');
  const choices = [
    [],
    ...doubtful.map((entry) => [entry]),
    ...(doubtful.length > 1 ? [doubtful] : []),
  ];
  return choices.map((asText) => ({ ...likely, ...Object.fromEntries(asText) }));
}
