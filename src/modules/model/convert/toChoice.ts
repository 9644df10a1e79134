import { clip, show } from '../../../core/values/show';
import { Failure, refuse } from '../outcome/outcome';
import { toText } from './basic';

const tidy = (text: string): string => text.trim().replace(/\s+/g, ' ').normalize();
const fold = (text: string): string => tidy(text).toUpperCase().toLowerCase();

const listed = (values: readonly string[]): string => clip(show(values).slice(1, -1));

/** Matches one of the values. Extra spaces are ignored, and then case, as long as exactly one value fits. */
export function toChoice(values: readonly string[]): (value: unknown) => string | null | Failure {
  const exact = new Set(values);
  const byFolded = new Map<string, string[]>();
  for (const value of exact)
    byFolded.set(fold(value), [...(byFolded.get(fold(value)) ?? []), value]);
  const problem = `is not one of ${listed(values)}`;

  return (value) => {
    const text = toText(value);
    if (text instanceof Failure) return refuse(value, problem);
    if (exact.has(text)) return text;
    const alike = byFolded.get(fold(text));
    if (!alike) return text.trim() === '' ? null : refuse(value, problem);
    const closest =
      alike.length > 1 ? alike.filter((choice) => tidy(choice) === tidy(text)) : alike;
    return closest.length === 1
      ? closest[0]!
      : refuse(value, `could be any of ${listed(alike)}: write it exactly`);
  };
}
