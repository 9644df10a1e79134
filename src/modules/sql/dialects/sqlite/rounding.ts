// SQLite's own `round` differs between versions, and takes no negative places. This is the
// in-memory algorithm, in doubles: find the halfway point between two results, and see which side
// of it the value is on.
import { MAX_EXACT_PLACES, MAX_SCALED, powerOfTen } from '../../../../functions/scalar/round';
import { caseOf, failing, op, raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { fail, toInteger } from './casts';

/** From here up, doubles lie further apart than the last place, so none prints a digit after it. */
const TOO_COARSE = 9.1e15;
/** Up to here, a halfway point is a double too, and only a value that is exactly that double needs care. */
const MAX_WITH_HALVES = 2e15;

const below = (value: Sql, limit: number): Sql => op`${value} < ${raw(limit.toExponential())}`;

export function round(value: Sql, places: number): Sql {
  if (Math.abs(places) > MAX_EXACT_PLACES)
    refuse(`SQLite rounds exactly to ${MAX_EXACT_PLACES} digits at most. Ask for fewer.`);
  const scale = raw(powerOfTen(Math.abs(places)).toExponential());
  const [toUnits, fromUnits] = places < 0 ? [raw('/'), raw('*')] : [raw('*'), raw('/')];
  const size = sql`abs(${value})`;
  const scaled = op`${size} ${toUnits} ${scale}`;
  const whole = toInteger(scaled);
  const plus = (units: Sql): Sql => op`${op`${whole} + ${units}`} ${fromUnits} ${scale}`;
  const half = plus(raw('0.5'));
  // Adding zero takes the sign off a zero.
  const rounded = op`${sql`iif(${value} < 0, -1, 1)`} * ${plus(op`${size} >= ${half}`)} + 0`;
  const isSure = sql`${below(scaled, MAX_SCALED)} OR (${below(scaled, MAX_WITH_HALVES)} AND ${size} <> ${half})`;
  const isRound = sql`NOT ${below(scaled, TOO_COARSE)} OR ${size} IN (${plus(raw('0'))}, ${plus(raw('1'))})`;
  return failing(
    caseOf(
      [
        [isRound, op`${value} + 0`],
        [isSure, rounded],
      ],
      fail('round() needs fewer digits to be exact for: ', value),
    ),
  );
}
