// What the first rows show about a field beyond its type, and how to convert it where that matters.
import type { Conversion, FieldHook, FieldUse } from '../../internal/parsing/fieldHook';
import { isMissingMarker, markersIn } from '../../internal/parsing/missingMarkers';
import { findDateColumn, toISOText, type DateColumn } from '../../internal/time/formats/dateColumn';
import { writeName } from '../../modules/filter/lexer/quoted';
import type { Question } from '../call/Call';
import { BAD_DATA, Failure, wrongCall } from '../call/Failure';
import { flagFor } from '../call/flags';
import type { Reporter } from '../call/Reporter';
import { shownValue, valuesAt, type Row } from '../call/Row';
import { shellWord } from '../call/terminalText';
import { exactTime, finerDigitsOf, lacksOffset, withZones } from './timeText';

type Path = readonly string[];

export interface FieldSetting {
  readonly question: Question;
  readonly reporter: Reporter;
  /** Only CSV has the flag `--missing`. */
  readonly isCSV: boolean;
  /** The fields that `--types` says are text, by their dotted path. */
  readonly declaredText: ReadonlySet<string>;
}

/** A column that would be numbers or dates, but for markers such as `NA`. */
export interface MarkedColumn {
  readonly path: Path;
  readonly type: 'number' | 'date';
  readonly markers: readonly string[];
  readonly isCSV: boolean;
}

const NUMERAL = /^\s*[+-]?(\d[\d.,]*|\.\d+)(e[+-]?\d+)?\s*$/i;
const SHORT_YEAR = /^(\d\d?([-/])(\d\d?|[a-z]{3})\2|\d\d\.\d\d\.)\d\d( \d\d?:\d\d.*)?$/i;
/** Nanoseconds are the finest that programs write. */
const FINER_DIGITS = 6;

export const nameOf = (path: Path): string => path.map(writeName).join('.');

const asText = (path: Path): string => `--types ${shellWord(`${path.join('.')}=text`)}`;

export function adviceOnMarkers(columns: readonly MarkedColumn[]): string {
  const [{ path, type, markers, isCSV }] = columns as [MarkedColumn];
  const [name, marker] = [nameOf(path), JSON.stringify(markers[0])];
  const problem = `${name} holds ${type}s, but also ${marker}, so it is text.`;
  if (!isCSV)
    return `${problem} To take that as missing, write ${type}(if(${name} = ${marker}, null, ${name}))`;
  const value = [...new Set(columns.flatMap((column) => column.markers))];
  return `${problem} If that marks a missing value, add ${flagFor({ hint: '', name: 'missing', value })}`;
}

/** The two calls of `date()` that could read a text such as `01/02/2024 10:30`. */
function formatsFor(path: Path, example: string): string {
  const [, mark = '/', time = ''] = /^\s*\d+(\D+)\d+\D+\d+(.*)/.exec(example) ?? [];
  const clock = time
    .trimEnd()
    .replace(
      /\d+:\d\d(:\d\d)?/,
      (_, seconds?: string) => `${/[ap]m/i.test(time) ? 'h' : 'HH'}:mm${seconds ? ':ss' : ''}`,
    )
    .replace(/[ap]m$/i, 'A');
  const call = (first: string, second: string): string =>
    `date(${nameOf(path)}, "${[first, second, 'YYYY'].join(mark)}${clock}")`;
  return `${call('DD', 'MM')} or ${call('MM', 'DD')}`;
}

export class SampledFields implements FieldHook {
  readonly inputZone: string | undefined;

  constructor(
    readonly sample: readonly Row[],
    readonly setting: FieldSetting,
  ) {
    this.inputZone = setting.question.inputZone;
  }

  conversionFor(path: Path, use: FieldUse): Conversion | undefined {
    const values = valuesAt(this.sample, path);
    if (use === 'text') {
      const isMixed =
        values.some((value) => typeof value === 'string') &&
        values.every((value) => typeof value !== 'object');
      return isMixed
        ? {
            gives: 'text',
            convert: (value) => (typeof value === 'object' ? value : value?.toString()),
          }
        : undefined;
    }
    if (use === 'time') return this.#forTimes(path, values.flat());
    return (
      this.#forExactTimes(values, use) ??
      (use === 'identity' ? undefined : this.#forText(path, use))
    );
  }

  markedColumn(path: Path): MarkedColumn | undefined {
    const texts = this.#textsAt(path);
    const others = texts.filter((text) => !isMissingMarker(text));
    if (!others.length || others.length === texts.length) return undefined;
    const type = others.every((text) => NUMERAL.test(text))
      ? 'number'
      : findDateColumn(others) && 'date';
    return type && { path, type, markers: markersIn(texts), isCSV: this.setting.isCSV };
  }

  /** The field's values, unless it is declared as text or has any other values. */
  #textsAt(path: Path): string[] {
    const values = this.setting.declaredText.has(path.join('.'))
      ? []
      : valuesAt(this.sample, path).flat();
    return values.every((value) => typeof value === 'string')
      ? values.filter((text) => text.trim())
      : [];
  }

  #forTimes(path: Path, values: readonly unknown[]): Conversion | undefined {
    const { timeZone, inputZone } = this.setting.question;
    if (timeZone === undefined && inputZone === undefined) return undefined;
    if (inputZone === undefined && timeZone !== 'UTC' && values.some(lacksOffset))
      this.setting.reporter.warn(
        `${nameOf(path)} has times with no offset, which are read as UTC. If they are local times, add --input-zone ${timeZone}`,
      );
    return { gives: 'timestamp', convert: withZones(timeZone, inputZone) };
  }

  /** As dates, two times within one millisecond would be the same. */
  #forExactTimes(values: readonly unknown[], use: FieldUse): Conversion | undefined {
    const hasFinerDigits = values.some(
      (value) => finerDigitsOf(value) && exactTime(value, 1 + FINER_DIGITS) !== value,
    );
    if ((use !== 'sort' && use !== 'identity') || !hasFinerDigits) return undefined;
    const zoned = withZones(this.setting.question.timeZone, this.inputZone);
    return {
      gives: 'text',
      convert: (value) => exactTime(zoned(value), use === 'sort' ? FINER_DIGITS : 0),
    };
  }

  #forText(path: Path, use: FieldUse): Conversion | undefined {
    const marked = this.markedColumn(path);
    if (marked && (use !== 'date' || marked.type === 'date')) wrongCall(adviceOnMarkers([marked]));
    const texts = this.#textsAt(path);
    if (use !== 'date' && texts.length && texts.every((text) => SHORT_YEAR.test(text)))
      this.setting.reporter.warn(
        `${nameOf(path)} looks like dates with years of two digits, such as "${texts[0]}", but is ordered as text. For dates, give date() their format, as in date(${nameOf(path)}, "DD/MM/YY"). For text, add ${asText(path)}`,
      );
    const other = texts.find((text) => !/^\d{4}-\d\d-\d\d($|[T ]\d\d:\d\d)/.test(text));
    const dates = other !== undefined && findDateColumn(texts);
    if (dates) return this.#forDates(path, dates, other);
    if (use !== 'date' && other !== undefined) this.#warnIfMostlyDates(path, texts);
    return undefined;
  }

  #warnIfMostlyDates(path: Path, texts: readonly string[]): void {
    const others = texts.filter((text) => !findDateColumn([text]));
    if (others.length && others.length <= texts.length / 4)
      this.setting.reporter.warn(
        `${nameOf(path)} holds mostly dates, but also ${shownValue(others[0])}, so it is ordered as text. Fix such values. Or, to say that it is text, add ${asText(path)}`,
      );
  }

  #forDates(path: Path, { dayFirst, hasTime, ambiguous }: DateColumn, example: string): Conversion {
    const name = nameOf(path);
    const problemWith = (text: string): string =>
      `${name} holds dates, but "${text}" could start with the day or with the month. Write ${formatsFor(path, text)}.`;
    if (ambiguous) wrongCall(problemWith(ambiguous));
    const isoExample = toISOText(example, dayFirst);
    this.setting.reporter.note(
      `${name} is read as dates, so "${example}" is ${isoExample}. For text, add ${asText(path)}`,
    );

    function toISO(value: unknown): string | undefined {
      if (value == null || (typeof value === 'string' && !value.trim())) return undefined;
      const text = typeof value === 'string' ? toISOText(value, dayFirst) : undefined;
      if (text !== undefined && (hasTime || text.length === isoExample!.length)) return text;
      const isOpen =
        dayFirst === undefined && typeof value === 'string' && !text && toISOText(value, true);
      const advice = isMissingMarker(String(value))
        ? `If that marks a missing value, add ${flagFor({ hint: '', name: 'missing', value: [String(value)] })}`
        : 'Fix that value, or leave its row out with --where.';
      throw new Failure(
        isOpen
          ? problemWith(value as string)
          : `${name} holds dates such as "${example}", but a later row has ${shownValue(value)}. ${advice}`,
        BAD_DATA,
      );
    }
    if (!hasTime) return { gives: 'date', convert: toISO };
    const zoned =
      this.#forTimes(path, this.#textsAt(path).map(toISO))?.convert ?? ((value: unknown) => value);
    return { gives: 'timestamp', convert: (value) => zoned(toISO(value)) };
  }
}
