// Validates the flags as far as that is possible without reading the data.
import { parseFilter } from 'anyfield/filter';
import { wrongCall } from './Failure';
import type { Flags } from './flags';

const FORMATS = ['table', 'jsonl', 'json', 'csv', 'markdown', 'html'] as const;
export type Format = (typeof FORMATS)[number];

const SOURCES = { json: 'json', jsonl: 'json', csv: 'csv', tsv: 'csv' } as const;

const TYPES = ['text', 'number', 'int', 'bigint', 'boolean', 'date', 'timestamp'] as const;
export type Types = Readonly<Record<string, (typeof TYPES)[number]>>;

export interface Reading {
  readonly from: 'json' | 'csv' | undefined;
  readonly path: string | undefined;
  readonly delimiter: string | undefined;
  readonly decimal: '.' | ',' | undefined;
  readonly encoding: string | undefined;
  readonly skip: number | undefined;
  readonly types: Types;
}

export interface Question {
  readonly unnest: readonly string[];
  readonly where: readonly string[];
  readonly select: string | undefined;
  readonly having: readonly string[];
  readonly sort: string | undefined;
  readonly limit: number | undefined;
  readonly pivot: string | undefined;
  readonly params: ReadonlyMap<string, string>;
  readonly timeZone: string | undefined;
  readonly types: Types;
}

export interface Call {
  readonly reading: Reading;
  readonly question: Question;
  readonly format: Format | undefined;
}

function oneOf<Choice extends string>(
  flag: string,
  choices: readonly Choice[],
  given: string,
): Choice {
  const choice = choices.find((name) => name === given.toLowerCase());
  return choice ?? wrongCall(`--${flag} takes one of ${choices.join(' ')}, but got "${given}".`);
}

const countOf = (flag: string, given: string): number =>
  /^\d{1,15}$/.test(given)
    ? Number(given)
    : wrongCall(`--${flag} takes a whole number from 0 up, but got "${given}".`);

function delimiterOf(given: string): string {
  if (given === '\\t' || given === 'tab') return '\t';
  return /^[^"\r\n]$/.test(given)
    ? given
    : wrongCall(`--delimiter takes one character, or tab, but got "${given}".`);
}

function checkedEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return wrongCall(
      `--encoding takes a name such as windows-1252 or shift_jis, but got "${name}".`,
    );
  }
}

function checkedZone(timeZone: string): string {
  try {
    parseFilter('', 'any', { timeZone });
    return timeZone;
  } catch {
    return wrongCall(`--time-zone takes a name such as Europe/Vienna, but got "${timeZone}".`);
  }
}

/** A name may hold commas and equals signs, so it ends only where a type follows. */
function typesOf(text: string): Types {
  const entry = new RegExp(String.raw`(.+?)=\s*(\w+)\s*(?:,|$)`, 'gsy');
  const entries = [...text.matchAll(entry)];
  if (entries.map(([whole]) => whole).join('') !== text || !text)
    wrongCall(`--types takes names and types, as in zip=text,price=number, but got "${text}".`);
  return Object.fromEntries(
    entries.map(([, name, type]) => [name!.trim(), oneOf('types', TYPES, type!)]),
  );
}

function paramOf(text: string): [name: string, value: string] {
  const [, name, value] = /^\$?([^=]+)=(.*)$/s.exec(text) ?? [];
  return name
    ? [name, value!]
    : wrongCall(`--param takes a name and a value, as in min=5, but got "${text}".`);
}

export function callOf(flags: Flags): Call {
  function given<Value>(flag: keyof Flags, convert: (text: string) => Value): Value | undefined {
    return flags[flag] && convert(flags[flag].join(', '));
  }
  const from = given('from', (text) =>
    oneOf('from', Object.keys(SOURCES) as (keyof typeof SOURCES)[], text),
  );
  const types = given('types', typesOf) ?? {};
  return {
    reading: {
      from: from && SOURCES[from],
      path: given('path', String),
      delimiter: given('delimiter', delimiterOf) ?? (from === 'tsv' ? '\t' : undefined),
      decimal: given('decimal', (text) => oneOf('decimal', ['.', ','], text)),
      encoding: given('encoding', checkedEncoding),
      skip: given('skip', (text) => countOf('skip', text)),
      types,
    },
    question: {
      unnest: flags.unnest ?? [],
      where: flags.where ?? [],
      select: given('select', String),
      having: flags.having ?? [],
      sort: given('sort', String),
      limit: given('limit', (text) => countOf('limit', text)),
      pivot: given('pivot', String),
      params: new Map(flags.param?.map(paramOf)),
      timeZone: given('time-zone', checkedZone),
      types,
    },
    format: given('to', (text) => oneOf('to', FORMATS, text)),
  };
}
