import { reject } from '../../core/values/errors';
import type { DataType } from '../../internal/shapes/DataType';
import { familyOf } from '../../internal/shapes/families';
import { writeName } from './lexer/quoted';

/** Writes the test that one field contains a word, which is given in quotes. */
export type SearchedField = (quotedWord: string) => string;

/** `subject` is the filter text for a value of this type. It is empty for the row, or a list's item. */
function searchIn(type: DataType, subject: string, path: string): SearchedField | undefined {
  if (type.type === 'list') {
    const inItem = searchIn(type.item, '', path);
    return inItem && ((word) => `${subject || 'F'}.some(${inItem(word)})`);
  }
  if (type.type !== 'object')
    return !path && familyOf(type) === 'text' ? (word) => `${subject || 'F'} ~ ${word}` : undefined;

  // A key may have a dot in its own name.
  const key = type.keys.has(path) ? path : path.split('.')[0]!;
  const part = type.keys.get(key);
  const name = writeName(key);
  return part && searchIn(part, subject ? `${subject}.${name}` : name, path.slice(key.length + 1));
}

/** Checks the option `search`. A path may lead through objects and lists, and has to end at text. */
export const searchedFields = (
  who: string,
  paths: readonly string[],
  row: DataType,
): SearchedField[] =>
  paths.map(
    (path) =>
      (row.type === 'object' ? searchIn(row, '', path) : undefined) ??
      reject(`${who}: search`, "text fields of the shape, such as 'title' or 'user.login'", path),
  );
