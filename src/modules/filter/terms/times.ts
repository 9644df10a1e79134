// Days, times and durations, and how each is turned into another.
import { constantNode, operatorNode } from '../../../core/ast/create';
import type { Node } from '../../../core/ast/nodes';
import { readISO } from '../../../core/values/isoTime';
import { AS_DATE } from '../../../functions/scalar/asDate';
import { START_OF, type Unit } from '../../../functions/scalar/startOf';
import { constantOf } from '../../../internal/checker/TypedNode';
import { scalarNode } from '../../../internal/definitions/scalarCall';
import { leafOf } from '../../../internal/shapes/DataType';
import { DAY_MILLISECONDS, dayOf, isOrdinaryTime } from '../../../internal/time/days';
import { shifted, type TimeZone } from '../../../internal/time/TimeZone';
import { fail, shown, type Span } from '../lexer/Mistake';
import { tokenise } from '../lexer/tokenise';
import { converted } from './conversions';
import type { FilterSetting } from './Reading';
import { constantTerm, isConstant, termOf, type Term, type TermFamily } from './Term';

export const dateNode = (operand: Node): Node => scalarNode(AS_DATE, [operand]);

/** A field whose type is a timestamp, as a `Date`. */
export const storedTime = (term: Term, setting: FilterSetting): Term =>
  converted(asTime(term), 'time', setting);

/** Any time, ISO text among them, as a `Date`. */
export const asTime = (term: Term): Term => ({
  ...termOf(term, dateNode(term.node), leafOf('timestamp'), [term]),
  path: term.path,
});

function checkedTime(span: Span, time: number): number {
  return isOrdinaryTime(time)
    ? time
    : fail(
        span,
        `${shown(span)} is not a real day or time in the years 1 to 9999. Check its numbers.`,
      );
}

export const timeConstant = (span: Span, time: number, parts: readonly Term[] | 'row'): Term =>
  constantTerm(span, new Date(checkedTime(span, time)), parts);

/** `midnight` is the day's start in UTC. */
export const dayConstant = (span: Span, midnight: number, parts: readonly Term[]): Term =>
  termOf(span, constantNode(dayOf(checkedTime(span, midnight))), leafOf('date'), parts);

export const durationTerm = (term: Term): Term => ({ ...term, family: 'duration' });

/** The first instant at which the zone's local time is `clock`, read as UTC. */
const instantOf = (clock: number, { zone }: FilterSetting): number =>
  zone ? +zone.firstFrom(new Date(clock)) : clock;

/** A day or a time from ISO text, which is in the zone unless it has an offset. */
export function dateConstant(
  span: Span,
  iso: string,
  setting: FilterSetting,
  parts: readonly Term[] = [],
): Term {
  const clock = checkedTime(span, Number(readISO(iso)));
  if (iso.length === 10) return dayConstant(span, clock, parts);
  const hasOffset = /[Z+-]/i.test(iso.slice(10));
  return timeConstant(span, hasOffset ? clock : instantOf(clock, setting), parts);
}

export const isTemporal = (family: TermFamily): boolean => family === 'time' || family === 'day';

/** A field of text or of no known type that is used as a date, converted if the command asks for that. */
export function asDateField(term: Term, setting: FilterSetting): Term {
  if (term.family !== 'any' || !setting.fieldHook) return converted(term, 'date', setting);
  const time = asTime(term);
  const zoned = converted(time, 'time', setting);
  return zoned === time ? term : zoned;
}

/** Quoted text next to a time or a duration is parsed as if it had no quotes. */
export function unquoted(term: Term, beside: TermFamily, setting: FilterSetting): Term {
  const text = term.family === 'text' && constantOf(term);
  if (!(isTemporal(beside) || beside === 'duration')) return term;
  if (typeof text !== 'string') return beside === 'duration' ? term : asDateField(term, setting);
  const [token, next] = tokenise(text);
  const isAlone = next?.kind === 'end';
  if (beside === 'duration')
    return isAlone && token!.kind === 'duration'
      ? durationTerm(constantTerm(term, token!.value, [term]))
      : term;
  if (isAlone && token!.kind === 'date') return dateConstant(term, token!.text, setting, [term]);
  return fail(
    term,
    `${shown(term)} is not a day or a time. Write one as 2024-03-01, 2024-03-01T10:00 or now() - 7d.`,
    term.isFixed && isAlone ? token!.mistake?.suggestion?.text : undefined,
  );
}

export const midnightOf = (day: Term): number => Number(readISO(constantOf(day) as string));

/** A day as a `Date` at midnight in UTC, for use in arithmetic. */
export function asMidnight(day: Term): Term {
  if (day.isMidnight) return day;
  const node = isConstant(day) ? constantNode(new Date(midnightOf(day))) : dateNode(day.node);
  return { ...day, node, isMidnight: true };
}

/** With no `zone`, it is in UTC. */
export const startNode = (operand: Node, unit: Unit, zone?: TimeZone): Node =>
  scalarNode(START_OF, [operand], [unit, { timeZone: zone?.name }]);

/** The node that gives a day as its text. */
export const dayTextNode = ({ node, isMidnight }: Term): Node =>
  isMidnight ? startNode(node, 'day') : node;

/** The day on which a time falls. */
export function dayOfTime(time: Term, { zone }: FilterSetting): Term {
  const date = constantOf(time) as Date | undefined;
  if (date) return dayConstant(time, +shifted(date, zone?.offsetAt(date) ?? 0), [time]);
  return termOf(time, startNode(time.node, 'day', zone), leafOf('date'), [time]);
}

const laterNode = (time: Node, milliseconds: number): Node =>
  dateNode(operatorNode('add', [time, constantNode(milliseconds)]));

function edgeNode(day: Term, edge: 'first' | 'last', zone: TimeZone | undefined): Node {
  const midnight = asMidnight(day).node;
  if (!zone) return edge === 'first' ? midnight : laterNode(midnight, DAY_MILLISECONDS - 1);
  if (edge === 'first') return startNode(dayTextNode(day), 'hour', zone);
  const nextDay = startNode(laterNode(midnight, DAY_MILLISECONDS), 'day');
  return laterNode(startNode(nextDay, 'hour', zone), -1);
}

/** The first or the last millisecond of a day. */
export function edgeOfDay(day: Term, edge: 'first' | 'last', setting: FilterSetting): Term {
  if (!isConstant(day))
    return termOf(day, edgeNode(day, edge, setting.zone), leafOf('timestamp'), [day]);
  const midnight = midnightOf(day);
  const time =
    edge === 'first'
      ? instantOf(midnight, setting)
      : instantOf(midnight + DAY_MILLISECONDS, setting) - 1;
  return constantTerm(day, new Date(time), [day]);
}
