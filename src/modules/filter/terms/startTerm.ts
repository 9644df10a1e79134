import { type Unit, UNITS } from '../../../functions/scalar/periods';
import { constantOf } from '../../../internal/checker/TypedNode';
import { nearest } from '../../../internal/messages/nearest';
import { leafOf } from '../../../internal/shapes/DataType';
import { fail, shown, type Span } from '../lexer/Mistake';
import { writeText } from '../lexer/quoted';
import { folded } from './arithmetic';
import type { Reading } from './Reading';
import { described, type Term } from './Term';
import { dayTextNode, isTemporal, startNode, unquoted } from './times';

function unitIn(term: Term): Unit {
  const given = constantOf(term);
  const name = typeof given === 'string' ? given.toLowerCase() : '';
  const meant = term.isFixed ? nearest(name, UNITS) : undefined;
  return (
    UNITS.find((unit) => unit === name) ??
    fail(
      term,
      `${shown(term)} is no unit. The units are ${UNITS.map(writeText).join(', ')}.`,
      meant && writeText(meant),
    )
  );
}

export function startTerm(span: Span, given: Term, unitTerm: Term, reading: Reading): Term {
  // SQL's `date_trunc` has them the other way round.
  if (given.isFixed && UNITS.includes(constantOf(given) as Unit))
    fail(
      span,
      'startOf() takes the time first, and then the unit.',
      `startOf(${unitTerm.text}, ${given.text})`,
    );
  const time = unquoted(given, 'time', reading);
  if (!isTemporal(time.family) && time.family !== 'any') {
    const problem = `startOf() needs a day or a time, but ${described(time)}.`;
    if (time.family === 'number')
      fail(
        time,
        `${problem} Write date(${shown(time)} * 1000) if it counts Unix seconds, or date(${shown(time)}) for milliseconds.`,
      );
    fail(time, problem, time.family === 'text' ? `date(${time.text})` : undefined);
  }
  const unit = unitIn(unitTerm);
  const node = startNode(dayTextNode(time), unit, reading.zone);
  return folded(span, node, leafOf(unit === 'hour' ? 'timestamp' : 'date'), [time, unitTerm]);
}
