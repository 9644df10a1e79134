import { readISO } from '../../../core/values/isoTime';
import { writeKey } from '../../../core/values/keys';
import { isArray, isPlainObject } from '../../../core/values/kinds';
import { parseExactJSON } from '../../../internal/parsing/parseExactJSON';
import type { DataType, LeafType } from '../../../internal/shapes/DataType';
import type { DecimalClass } from '../translate/values/Context';
import { cellReaderFor, checkLabel, readMilliseconds, refuseCell } from './cells';

/** PostgreSQL writes an array's times in the session's zone, whose offset had seconds before about 1900. */
const OFFSET_WITH_SECONDS = /^(.{10}T.*([+-])\d\d:\d\d):(\d\d)$/;

function readLeaf(
  part: unknown,
  { kind, isMilliseconds }: LeafType,
  decimal: DecimalClass | undefined,
): unknown {
  if (isMilliseconds) return readMilliseconds(part);
  const oldTime = kind === 'timestamp' && OFFSET_WITH_SECONDS.exec(String(part));
  if (oldTime) {
    const [, toTheMinute, sign, seconds] = oldTime;
    return readMilliseconds(Number(readISO(toTheMinute!)) - Number(sign! + seconds!) * 1000);
  }
  // How PostgreSQL puts them in JSON.
  const isInfinity = kind === 'number' && (part === 'Infinity' || part === '-Infinity');
  // The parser leaves a whole number as it is if it prints with the same digits.
  const isLongWhole = kind === 'bigint' && (typeof part === 'bigint' || Number.isInteger(part));
  return cellReaderFor(
    kind,
    decimal,
  )(isInfinity ? Number(part) : isLongWhole ? String(part) : part);
}

/** Checks the declared keys. Other keys are kept, unless the type has `isCut`. */
function checked(
  part: unknown,
  shape: DataType,
  name: string,
  decimal: DecimalClass | undefined,
): unknown {
  if (part === null || shape.type === 'any') return part;
  if (shape.type === 'leaf') {
    checkLabel(name, shape.labels, part);
    return readLeaf(part, shape, decimal) ?? refuseCell(name, shape.kind, part);
  }
  if (shape.type === 'list') {
    return isArray(part)
      ? part.map((item, i) => checked(item, shape.item, `${name}.${i}`, decimal))
      : refuseCell(name, 'a JSON array', part);
  }
  if (!isPlainObject(part)) refuseCell(name, 'a JSON object', part);
  const kept = shape.isCut ? {} : part;
  for (const [key, inner] of shape.keys) {
    if (Object.hasOwn(part, key))
      writeKey(kept, key, checked(part[key], inner, `${name}.${key}`, decimal));
  }
  return kept;
}

export function readJson(
  cell: unknown,
  shape: DataType,
  name: string,
  decimal: DecimalClass | undefined,
): unknown {
  // SQLite may have turned the JSON of a number into that number.
  if (shape.type === 'any' && typeof cell !== 'string') return cell;
  let parsed: unknown;
  try {
    parsed = typeof cell === 'string' ? parseExactJSON(cell) : undefined;
  } catch {
    // The column's name says more than the parser's message.
  }
  return parsed === undefined
    ? refuseCell(name, 'JSON', cell)
    : checked(parsed, shape, name, decimal);
}
