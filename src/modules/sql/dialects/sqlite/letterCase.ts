// SQLite's own `lower` and `upper` handle only ASCII. A search needs to convert just the letters
// that could affect it.
import { bound, raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { CaseChange } from '../Dialect';

const LAST_CASED_CODE = 0x1ffff;
const LAST_IGNORABLE_CODE = 0xe01ef;
const MAX_REPLACEMENTS = 200;

function charactersThatAre(pattern: RegExp, lastCode: number): string[] {
  const found: string[] = [];
  for (let code = 1; code <= lastCode; code++) {
    const character = String.fromCodePoint(code);
    if (pattern.test(character)) found.push(character);
  }
  return found;
}

/** For each character, the non-ASCII letters that are that character or turn into it. */
function lettersBehind(change: CaseChange): Map<string, string[]> {
  const letters = new Map<string, string[]>();
  for (const letter of charactersThatAre(/\p{Changes_When_Casemapped}/u, LAST_CASED_CODE)) {
    if (letter <= '\x7f' || letter[change]() === letter) continue;
    for (const part of [letter, ...letter[change]()])
      letters.set(part, [...(letters.get(part) ?? []), letter]);
  }
  return letters;
}

// Computed on first use from the JavaScript engine's own tables, so that they agree with its
// `toLowerCase`.
const behind: Partial<Record<CaseChange, Map<string, string[]>>> = {};
let skipped: Sql | undefined;
let anyLetter: Sql | undefined;

/** Σ becomes ς at the end of a word, and σ elsewhere. This takes one Σ at a time. */
function lowerSigmas(text: Sql): Sql {
  skipped ??= bound(charactersThatAre(/\p{Case_Ignorable}/u, LAST_IGNORABLE_CODE).join(''));
  anyLetter ??= bound(`[${charactersThatAre(/\p{Cased}/u, LAST_CASED_CODE).join('')}]`);
  const before = raw(`done || substr(rest, 1, instr(rest, 'Σ') - 1)`);
  const after = raw(`substr(rest, instr(rest, 'Σ') + 1)`);
  const endsWord = sql`substr(rtrim(${before}, ${skipped}), -1) GLOB ${anyLetter} AND substr(ltrim(${after}, ${skipped}), 1, 1) NOT GLOB ${anyLetter}`;
  const next = sql`SELECT ${before} || iif(${endsWord}, 'ς', 'σ'), ${after} FROM "Σ" WHERE instr(rest, 'Σ')`;
  return sql`(WITH RECURSIVE "Σ"(done, rest) AS (SELECT '', ${text} UNION ALL ${next}) SELECT done || rest FROM "Σ" WHERE NOT instr(rest, 'Σ'))`;
}

export function changeCase(text: Sql, change: CaseChange, sought: string | undefined): Sql {
  if (sought === undefined) {
    refuse(
      'SQLite changes the case of ASCII only. Follow it at once with includes, startsWith, endsWith, eq or in, on a constant.',
    );
  }
  const table = (behind[change] ??= lettersBehind(change));
  const letters = [...new Set([...sought].flatMap((character) => table.get(character) ?? []))];
  if (letters.length > MAX_REPLACEMENTS)
    refuse('It looks for too many different letters. Look for fewer at a time.');

  const isLowering = change === 'toLowerCase';
  const changed = letters.reduce(
    (inner, letter) => sql`replace(${inner}, ${bound(letter)}, ${bound(letter[change]())})`,
    isLowering && /[σς]/.test(sought) ? lowerSigmas(text) : text,
  );
  return sql`${raw(isLowering ? 'lower' : 'upper')}(${changed})`;
}
