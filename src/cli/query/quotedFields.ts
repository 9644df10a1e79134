// In SQL, double quotes name a column. Here they make text, so `countDistinct("Ship Mode")` is 1.
import type { Shape } from 'anyfield/shape';
import { writeName } from '../../modules/filter/lexer/quoted';
import type { Token } from '../../modules/filter/lexer/Token';
import { tokenise } from '../../modules/filter/lexer/tokenise';
import type { Row } from '../call/Row';
import { shapeAt } from './shapes';

const COMPARING = /^([=<>~]|[!<>]=|!~|is|between|contains)$/;

/** True if the token at `index` is where a field usually goes, not where a value goes. */
function standsForField(tokens: readonly Token[], index: number): boolean {
  const symbolAt = (offset: number): string => tokens[index + offset]?.symbol ?? '';
  // In `"admin" in roles`, the value comes first.
  if (symbolAt(1) === 'in') return ['(', '['].includes(symbolAt(2));
  if (COMPARING.test(symbolAt(1))) return true;
  if (symbolAt(-1) === '(') return symbolAt(-2) !== 'in' && symbolAt(-3) !== '.';
  const before = tokens.slice(0, index).map(({ symbol }) => symbol);
  const count = (mark: string): number => before.filter((symbol) => symbol === mark).length;
  const isInBrackets = count('(') + count('[') > count(')') + count(']');
  return index === 0 || (symbolAt(-1) === ',' && !isInBrackets);
}

const holdsText = (value: unknown, text: string): boolean =>
  value === text ||
  (typeof value === 'object' &&
    value !== null &&
    Object.values(value).some((part) => holdsText(part, text)));

/** The texts in quotes that were probably meant as fields of that name. */
export function quotedFields(text: string, shape: Shape, sample: readonly Row[]): string[] {
  const tokens = tokenise(text);
  return tokens.flatMap(({ kind, value }, index) => {
    const name = value as string;
    if (
      kind !== 'text' ||
      !shapeAt(shape, [name]) ||
      ['as', '['].includes(tokens[index - 1]?.symbol ?? '')
    )
      return [];
    // Elsewhere, only a name that cannot be typed bare invites quotes.
    const isLikeField = standsForField(tokens, index) || writeName(name) !== name;
    return isLikeField && !holdsText(sample, name) ? [name] : [];
  });
}
