// What a column's cells are read as.
import { readISO } from '../../../core/values/isoTime';
import { isArray, isPlainObject } from '../../../core/values/kinds';
import { quote } from '../../../core/values/show';
import { listed } from '../../../internal/messages/nearest';
import { losesDigits, needsBigint } from '../../../internal/parsing/numerals';
import { parseWithBigints } from '../../../internal/parsing/parseExactJSON';
import { MAX_DIGITS } from '../../../internal/sandbox/limits';
import type { DataType, ScalarType } from '../../../internal/shapes/DataType';
import { TEXT_FORMATS } from '../../../internal/shapes/families';
import { findDayOrder, toISOText } from '../../../internal/time/formats/dateColumn';
import {
  losslessNumber,
  numeralOf,
  valueOfNumeral,
  type DecimalMark,
  type NumberStyle,
} from './numbers';

export interface ColumnType {
  /** What its cells are, for a message. */
  readonly holds: string;
  /** The value of a cell that is not empty, or `undefined` if it does not fit. */
  readonly read: (cell: string) => unknown;
  /** For dates: true if the first rows do not show whether the day or the month comes first. */
  readonly isDayOrderOpen?: boolean;
  /** For numbers: their decimal mark. A short one can then be read from the file's text, with no string of its own. */
  readonly decimal?: DecimalMark;
}

/** From this length up, V8 makes a slice point into the string that it was cut from. */
const SHARED_SLICE_LENGTH = 13;

/** A copy, so that a value which is kept, as the key of a group is, does not keep its whole chunk alive. */
export const detached = (cell: string): string =>
  cell.length < SHARED_SLICE_LENGTH ? cell : ` ${cell}`.slice(1);

export const TEXT_COLUMN: ColumnType = { holds: 'text', read: detached };

export const numberColumn = (style: NumberStyle): ColumnType => ({
  holds: 'numbers',
  read: (cell) => losslessNumber(cell, style),
  decimal: style.decimal,
});

const booleanColumn = (yes: readonly string[], no: readonly string[]): ColumnType => ({
  holds: `${yes.join(', ')} or ${no.join(', ')}`,
  read(cell) {
    const word = cell.trim().toLowerCase();
    return yes.includes(word) || (no.includes(word) ? false : undefined);
  },
});

export const BOOLEAN_COLUMN = /* @__PURE__ */ booleanColumn(['true'], ['false']);

const textColumn = (holds: string, fits: (text: string) => boolean): ColumnType => ({
  holds,
  read: (cell) => (fits(cell) ? detached(cell) : undefined),
});

const jsonColumn = (holds: string, fits: (value: unknown) => boolean): ColumnType => ({
  holds,
  read(cell) {
    try {
      const value = parseWithBigints(
        cell,
        (token) => token.length <= MAX_DIGITS && needsBigint(token),
      );
      return fits(value) ? value : undefined;
    } catch {
      return undefined;
    }
  },
});

/** ISO 8601 text stays as it is, and other formats are converted to it. */
function dateColumn(kind: 'date' | 'timestamp', sample: readonly string[]): ColumnType {
  const isISO =
    kind === 'date' ? TEXT_FORMATS.date : (text: string) => Number.isFinite(readISO(text));
  const dayFirst = findDayOrder(sample.filter((cell) => !isISO(cell)));
  return {
    holds: kind === 'date' ? 'days such as 2024-03-01' : 'times such as 2024-03-01 10:00',
    isDayOrderOpen: dayFirst === undefined,
    read(cell) {
      if (isISO(cell)) return detached(cell);
      const text = toISOText(cell, dayFirst);
      return text !== undefined && isISO(text) ? text : undefined;
    },
  };
}

function declaredScalar(
  kind: ScalarType,
  style: NumberStyle,
  sample: readonly string[],
): ColumnType {
  if (kind === 'date' || kind === 'timestamp') return dateColumn(kind, sample);
  const numbers = (holds: string, convert: (numeral: string) => unknown): ColumnType => ({
    holds,
    read(cell) {
      const numeral = numeralOf(cell, style);
      return numeral === undefined ? undefined : convert(numeral);
    },
  });
  const whole = (numeral: string): number | bigint | undefined => {
    const value = valueOfNumeral(numeral);
    return typeof value === 'bigint' || (Number.isSafeInteger(value) && !losesDigits(numeral))
      ? value
      : undefined;
  };
  const types: Record<typeof kind, ColumnType> = {
    text: TEXT_COLUMN,
    number: numbers('numbers', (numeral) =>
      isFinite(+numeral) ? valueOfNumeral(numeral) : undefined,
    ),
    int: numbers('whole numbers within 2^53', (numeral) =>
      needsBigint(numeral) ? undefined : whole(numeral),
    ),
    bigint: numbers('whole numbers', (numeral) => {
      const value = whole(numeral);
      return value === undefined ? value : BigInt(value);
    }),
    // The package has no decimal class, so the value stays text, in a format that every decimal
    // library reads.
    decimal: numbers('numbers', detached),
    boolean: booleanColumn(['true', 'yes', 't', 'y', '1'], ['false', 'no', 'f', 'n', '0']),
    uuid: textColumn('UUIDs in lower case', TEXT_FORMATS.uuid),
  };
  return types[kind];
}

/** Returns `undefined` for `'any'`, which means that the type is inferred. */
export function declaredColumn(
  type: DataType,
  style: NumberStyle,
  sample: readonly string[],
): ColumnType | undefined {
  if (type.type === 'any') return undefined;
  if (type.type === 'list') return jsonColumn('lists in JSON', isArray);
  if (type.type === 'object') return jsonColumn('objects in JSON', isPlainObject);
  const { kind, labels } = type;
  return labels
    ? textColumn(`one of ${listed(labels, quote)}`, (text) => labels.includes(text))
    : declaredScalar(kind, style, sample);
}
