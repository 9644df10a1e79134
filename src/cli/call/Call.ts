// Validates the flags as far as that is possible without reading the data.
import { parseFilter } from 'anyfield/filter';
import { basename } from 'node:path';
import { wrongCall } from './Failure';
import type { Flags } from './flags';

const FORMATS = ['table', 'jsonl', 'json', 'csv', 'tsv', 'vertical', 'markdown', 'html'] as const;
export type Format = (typeof FORMATS)[number] | 'raw';

const SOURCES = { json: 'json', jsonl: 'json', csv: 'csv', tsv: 'csv' } as const;

const TYPES = ['text', 'number', 'int', 'bigint', 'boolean', 'date', 'timestamp'] as const;
export type Types = Readonly<Record<string, (typeof TYPES)[number]>>;

/** The options of `readCSV` that have a flag. */
export interface CSVReading {
  readonly delimiter?: string | undefined;
  readonly decimal?: '.' | ',' | undefined;
  readonly skip?: number | undefined;
  readonly header?: 'none' | readonly string[] | undefined;
  readonly missing?: readonly string[] | undefined;
  readonly ragged?: true | undefined;
  readonly comment?: string | undefined;
  readonly escape?: string | undefined;
  readonly quote?: string | false | undefined;
}

export interface Reading {
  readonly from?: 'json' | 'csv' | undefined;
  readonly encoding?: string | undefined;
  readonly skipsBadRows?: boolean;
  readonly csv: CSVReading;
  readonly json: { readonly path?: string | undefined; readonly entries?: true | undefined };
}

export interface Join {
  readonly file: string;
  readonly on: string;
  readonly name: string;
  /** False if the name is that of the file, since `--as` was left out. */
  readonly isNamed: boolean;
}

export interface Question {
  readonly unnest: readonly string[];
  readonly keepsEmpty: boolean;
  readonly joins: readonly Join[];
  readonly where: readonly string[];
  readonly select: string | undefined;
  readonly annotate: readonly string[];
  readonly per: string | undefined;
  readonly having: readonly string[];
  readonly sort: string | undefined;
  readonly distinct: string | undefined;
  readonly limit: number | undefined;
  readonly drop: string | undefined;
  readonly pivot: string | undefined;
  readonly params: ReadonlyMap<string, string>;
  readonly timeZone: string | undefined;
  readonly inputZone: string | undefined;
  readonly types: Types;
}

export interface Output {
  /** `undefined` for a table in a terminal, and JSON Lines elsewhere. */
  readonly format: Format | undefined;
  /** What is printed of the rows. */
  readonly shows: 'rows' | 'shape' | 'description';
  readonly guardsFormulas: boolean;
}

export interface Call {
  readonly reading: Reading;
  readonly question: Question;
  readonly output: Output;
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

const characterOf = (flag: string, given: string): string =>
  /^[^\s,;|]$/.test(given)
    ? given
    : wrongCall(`--${flag} takes one character that is no delimiter, but got "${given}".`);

function namesOf(given: string): string[] {
  const names = given.split(',').map((name) => name.trim());
  if (names.includes('') || new Set(names).size < names.length)
    wrongCall(
      `--header takes a different name for each column, as in id,name, but got "${given}".`,
    );
  return names;
}

function checkedZone(flag: string, timeZone: string): string {
  try {
    parseFilter('', 'any', { timeZone });
    return timeZone;
  } catch {
    return wrongCall(`--${flag} takes a name such as Europe/Vienna, but got "${timeZone}".`);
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

/** A flag that is given several times has its texts joined. */
function valueOf<Value>(
  flags: Flags,
  flag: keyof Flags,
  convert: (text: string) => Value,
): Value | undefined {
  return flags[flag] && convert(flags[flag].join(', '));
}

function checkCombination(flags: Flags): void {
  const needs = (flag: keyof Flags, ...others: (keyof Flags)[]): void => {
    if (flags[flag] && !others.some((other) => flags[other]))
      wrongCall(
        `--${flag} has no effect without ${others.map((other) => `--${other}`).join(' or ')}. Add that, or leave it out.`,
      );
  };
  const excludes = (flag: keyof Flags, other: keyof Flags): void => {
    if (flags[flag] && flags[other])
      wrongCall(`--${flag} and --${other} do not go together. Leave one out.`);
  };
  needs('per', 'annotate', 'limit');
  needs('keep-empty', 'unnest');
  needs('on', 'join');
  needs('as', 'join');
  excludes('raw', 'to');
  excludes('shape', 'describe');
  if (flags.verbatim && !flags.raw && !/^[ct]sv$/i.test(flags.to?.[0] ?? ''))
    wrongCall(
      '--verbatim is for --to csv and --to tsv. Other formats have no guard against formulas.',
    );
}

function readingOf(flags: Flags): Reading {
  const from = valueOf(flags, 'from', (text) =>
    oneOf('from', Object.keys(SOURCES) as (keyof typeof SOURCES)[], text),
  );
  const csv: CSVReading = {
    delimiter: valueOf(flags, 'delimiter', delimiterOf) ?? (from === 'tsv' ? '\t' : undefined),
    decimal: valueOf(flags, 'decimal', (text) => oneOf('decimal', ['.', ','], text)),
    skip: valueOf(flags, 'skip', (text) => countOf('skip', text)),
    header:
      valueOf(flags, 'header', (text) => (text === 'none' ? text : namesOf(text))) ??
      (flags['no-header'] && 'none'),
    missing: flags.missing?.flatMap((text) => text.split(',')),
    ragged: flags.ragged && true,
    comment: valueOf(flags, 'comment', (text) =>
      /^[^"\r\n]+$/.test(text)
        ? text
        : wrongCall(`--comment takes the start of a line, such as '#', but got "${text}".`),
    ),
    escape: valueOf(flags, 'escape', (text) =>
      characterOf('escape', text === '\\\\' ? '\\' : text),
    ),
    quote: valueOf(flags, 'quote', (text) =>
      ['none', 'false', ''].includes(text) ? false : characterOf('quote', text),
    ),
  };
  if (csv.quote === false && csv.escape)
    wrongCall('--escape works only inside quotes, so it does not go with --quote none.');
  if (csv.delimiter && [csv.quote, csv.escape, csv.comment?.[0]].includes(csv.delimiter))
    wrongCall('--delimiter has to differ from --quote, --escape and --comment.');
  return {
    from: from && SOURCES[from],
    encoding: valueOf(flags, 'encoding', checkedEncoding),
    skipsBadRows: flags['skip-bad'] !== undefined,
    csv,
    json: { path: valueOf(flags, 'path', String), entries: flags.entries && true },
  };
}

function joinsOf({ join: files = [], on = [], as: names }: Flags): Join[] {
  if (on.length !== files.length)
    wrongCall("Each --join needs one --on, as in --on 'customer_id = id'.");
  if (names && names.length !== files.length) wrongCall('Give one --as for each --join, or none.');
  return files.map((file, i) => ({
    file,
    on: on[i]!,
    name:
      names?.[i] ?? (file === '-' ? 'input' : basename(file).replace(/(?<=.)\.\w+(\.gz)?$/, '')),
    isNamed: names !== undefined,
  }));
}

const questionOf = (flags: Flags): Question => ({
  unnest: flags.unnest ?? [],
  keepsEmpty: flags['keep-empty'] !== undefined,
  joins: joinsOf(flags),
  where: flags.where ?? [],
  select: valueOf(flags, 'select', String),
  annotate: flags.annotate ?? [],
  per: valueOf(flags, 'per', String),
  having: flags.having ?? [],
  sort: valueOf(flags, 'sort', String),
  distinct: valueOf(flags, 'distinct', String),
  limit: valueOf(flags, 'limit', (text) => countOf('limit', text)),
  drop: valueOf(flags, 'drop', String),
  pivot: valueOf(flags, 'pivot', String),
  params: new Map(flags.param?.map(paramOf)),
  timeZone: valueOf(flags, 'time-zone', (text) => checkedZone('time-zone', text)),
  inputZone: valueOf(flags, 'input-zone', (text) => checkedZone('input-zone', text)),
  types: valueOf(flags, 'types', typesOf) ?? {},
});

export function callOf(flags: Flags): Call {
  checkCombination(flags);
  return {
    reading: readingOf(flags),
    question: questionOf(flags),
    output: {
      format: flags.raw ? 'raw' : valueOf(flags, 'to', (text) => oneOf('to', FORMATS, text)),
      shows: flags.shape ? 'shape' : flags.describe ? 'description' : 'rows',
      guardsFormulas: !flags.verbatim,
    },
  };
}
