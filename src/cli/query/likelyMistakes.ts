// Expressions that are valid, but that the first rows show to mean something other than was intended.
import { pathsOf, toAST } from 'anyfield';
import type { Node } from '../../core/ast/nodes';
import { placesIn } from '../../core/ast/paths';
import { isMissingMarker } from '../../internal/parsing/missingMarkers';
import { writeName } from '../../modules/filter/lexer/quoted';
import { tokenise } from '../../modules/filter/lexer/tokenise';
import { isRecord, shownValue, valuesAt, type Field, type Row } from '../call/Row';
import { quotedFields } from './quotedFields';
import { nameOf } from './SampledFields';
import type { Scope } from './TextReader';

/** Unix seconds from 1973 on. As milliseconds, they all lie before that year. */
const looksLikeSeconds = (value: unknown): boolean =>
  typeof value === 'number' && value >= 1e8 && value < 1e11;

const PATTERN = /^\^|\$$|\.[*+]|\\[dwsb.]|\[.+\]|\w\|\w/;
const LIKE_PATTERN = /^%[^%]+%?$|^\w*[a-z]%$/i;

/** The path that a node reads, if that is all that it does. */
export function plainPathOf(node: Node): string[] | undefined {
  const path: string[] = [];
  let part = node;
  for (; part.kind === 'property'; part = part.object) path.unshift(part.key);
  return part.kind === 'root' ? path : undefined;
}

/** The fields of the row that are the first operand of the nodes which pass the test. */
const operandPaths = (expression: Field, test: (node: Node) => boolean): string[][] =>
  placesIn(toAST(expression)).flatMap(({ node, level }) => {
    const operand =
      node.kind === 'call'
        ? node.operand
        : node.kind === 'operator'
          ? node.operands[0]
          : node.kind === 'method'
            ? node.object
            : undefined;
    const path = level === 0 && operand && test(node) ? plainPathOf(operand) : undefined;
    return path ? [path] : [];
  });

const isNamed =
  (...names: string[]) =>
  (node: Node): boolean =>
    'name' in node && names.includes(node.name);

function secondsAsDates(expression: Field, sample: readonly Row[]): string[] {
  return operandPaths(expression, isNamed('asDate')).flatMap((path) => {
    const values = valuesAt(sample, path).filter((value) => value !== 0);
    return values.length && values.every(looksLikeSeconds)
      ? [
          `${nameOf(path)} is read as milliseconds, so ${values[0]} is in 1970. For Unix seconds, write date(${nameOf(path)}, "seconds")`,
        ]
      : [];
  });
}

/** Warns of fields that mix numbers with numeric text or with dates, unless the expression converts them. */
export function mixedNumbers(expression: Field, sample: readonly Row[]): string[] {
  const converted = operandPaths(expression, isNamed('asNumber', 'toString', 'apply', 'isNil')).map(
    nameOf,
  );
  return pathsOf(expression).flatMap((path) => {
    const name = nameOf(path);
    const values = converted.includes(name) ? [] : valuesAt(sample, path);
    const number = values.find((value) => typeof value === 'number' || typeof value === 'bigint');
    const texts = values.filter((value): value is string => typeof value === 'string');
    const marker = texts.find(isMissingMarker);
    const isNumeric = (text: string): boolean =>
      Number.isFinite(Number(text)) || isMissingMarker(text);
    if (number === undefined || !texts.length) return [];
    if (texts.every((text) => /^\d{4}-\d\d-\d\d/.test(text))) {
      const both = `if(text(${name}) ~ "-", date(${name}), date(${name}${looksLikeSeconds(number) ? ', "seconds"' : ''}))`;
      return [
        `${name} holds dates such as ${shownValue(texts[0])}, but also numbers such as ${number}. To read them all as times, write ${both}`,
      ];
    }
    if (!texts.every(isNumeric)) return [];
    const advice =
      marker === undefined
        ? `To read them all as numbers, write number(${name})`
        : `To take that as missing, write if(text(${name}) = "${marker}", null, ${name})`;
    return [
      `${name} holds numbers such as ${number}, but also text such as ${shownValue(marker ?? texts[0])}, which equals no number and sorts after them. ${advice}`,
    ];
  });
}

const holdsPart = (value: unknown, part: string): boolean =>
  typeof value === 'string'
    ? value.toLowerCase().includes(part)
    : (isRecord(value) || Array.isArray(value)) &&
      Object.values(value).some((each) => holdsPart(each, part));

function patternsAsText(text: string, sample: readonly Row[]): string[] {
  return tokenise(text).flatMap((token, i, tokens) => {
    const { symbol: operator } = tokens[i - 1] ?? {};
    const sought = token.value as string;
    if (token.kind !== 'text' || !['~', '!~', 'contains'].includes(operator!)) return [];
    const isPattern = PATTERN.test(sought);
    if (!(isPattern || LIKE_PATTERN.test(sought)) || holdsPart(sample, sought.toLowerCase()))
      return [];
    const advice = isPattern
      ? `For a pattern, write matches ${token.text}, which minds the case.`
      : 'It is found anywhere in the text, so leave out the %.';
    return [
      `${operator} looks for ${token.text} as plain text, which none of the first rows holds. ${advice}`,
    ];
  });
}

export function likelyMistakes(
  text: string,
  expressions: readonly Field[],
  { shape, fields: { sample } }: Scope,
): string[] {
  return [
    ...quotedFields(text, shape, sample).map(
      (name) =>
        `${JSON.stringify(name)} is in quotes, so it is text, and the same on every row. For the field, write ${writeName(name)}.`,
    ),
    ...patternsAsText(text, sample),
    ...expressions.flatMap((expression) => secondsAsDates(expression, sample)),
  ];
}
