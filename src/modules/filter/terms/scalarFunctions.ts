// The one rule by which every scalar function is called in a filter.

import type { Node } from '../../../core/ast/nodes';
import { constantOf } from '../../../internal/checker/TypedNode';
import { resultTypeOf } from '../../../internal/definitions/Definition';
import { scalarNode } from '../../../internal/definitions/scalarCall';
import type { Parameter, ScalarDefinition } from '../../../internal/definitions/ScalarDefinition';
import { ANY } from '../../../internal/shapes/DataType';
import { familyOf } from '../../../internal/shapes/families';
import { fail, shown, type Span } from '../lexer/Mistake';
import { folded } from './arithmetic';
import type { Callable } from './Callable';
import { checkIsText } from './membership';
import { outputOf } from './output';
import type { Reading } from './Reading';
import { settingParameter, settingValues, typedExample } from './settings';
import { constantTerm, described, nameOfFamily, type Term, type TermFamily } from './Term';
import { unquoted } from './times';

const filterNameOf = ({ name, filterName }: ScalarDefinition): string => filterName ?? name;

function refuseArgument(who: string, { accepts }: Parameter, arg: Term): never {
  const takesTime = accepts.includes('time');
  const needed = takesTime ? 'a day or a time' : accepts.map(nameOfFamily).join(' or ');
  const problem = `${who} needs ${needed}, but ${described(arg)}.`;
  if (arg.family === 'duration' && accepts.includes('number'))
    fail(arg, `${described(arg)}. Divide it by a unit first, as in / 1d for days.`);
  if (arg.family === 'number' && takesTime)
    fail(
      arg,
      `${problem} Write date(${shown(arg)}, "seconds") if it counts Unix seconds, or date(${shown(arg)}) for milliseconds.`,
    );
  const conversion = takesTime ? 'date' : accepts.includes('number') && 'number';
  return fail(
    arg,
    problem,
    arg.family === 'text' && conversion ? `${conversion}(${arg.text})` : undefined,
  );
}

function checkedArgument(who: string, parameter: Parameter, given: Term, reading: Reading): Term {
  const accepts: readonly TermFamily[] = parameter.accepts;
  const arg = accepts.includes('time') ? unquoted(given, 'time', reading) : given;
  if (arg.family === 'any' || accepts.includes(arg.family)) return arg;
  // As for text, `checkIsText` lets a parameter be null, and suggests the field of an object.
  if (accepts.includes('text')) checkIsText(arg, who);
  else refuseArgument(who, parameter, arg);
  return arg;
}

/** SQL's `date_trunc`, for one, has its unit first. */
function checkNotSwapped(
  span: Span,
  definition: ScalarDefinition,
  [first, second]: readonly Term[],
): void {
  const [setting] = definition.settings;
  const name = filterNameOf(definition);
  if (second && first!.isFixed && setting?.choices?.includes(constantOf(first!) as string))
    fail(
      span,
      `${name}() takes the ${setting.name} last.`,
      `${name}(${second.text}, ${first!.text})`,
    );
}

export function callScalarTerm(
  definition: ScalarDefinition,
  span: Span,
  args: readonly Term[],
  reading: Reading,
): Term {
  const { parameters, options, returns, cost } = definition;
  checkNotSwapped(span, definition, args);
  const operands = parameters.map((parameter, i) =>
    checkedArgument(`${filterNameOf(definition)}()`, parameter, args[i]!, reading),
  );
  const settings = settingValues(span, definition, args.slice(parameters.length));

  // A function that takes text and a zone reads times from the data.
  const readsTimes = parameters[0].accepts.includes('text');
  const timeZone = (readsTimes && reading.fieldHook?.inputZone) || reading.zone?.name;
  const zone = options?.timeZone ? [{ timeZone }] : [];
  let node: Node;
  try {
    node = scalarNode(
      definition,
      operands.map((operand) => outputOf(operand, reading)),
      [...settings, ...zone],
    );
  } catch (error) {
    // A setting such as a date format is checked in full only here.
    if (!(error instanceof TypeError)) throw error;
    return fail(args.at(-1)!, error.message);
  }
  if (cost === 'builds') reading.needsSandbox = true;
  const type = resultTypeOf(
    returns,
    operands.map((operand) => operand.type),
    settings,
  );
  return folded(span, node, type, [...operands, ...args.slice(parameters.length)]);
}

/** The families that it can give, for completion. */
function resultFamilies({
  parameters,
  settings: [setting],
  returns,
}: ScalarDefinition): readonly TermFamily[] {
  if (returns === 'input') return parameters[0].accepts;
  const inputs = parameters.map(() => ANY);
  return (setting?.choices ?? [setting?.default]).map((choice) =>
    familyOf(resultTypeOf(returns, inputs, [choice])),
  );
}

export function scalarCallable(definition: ScalarDefinition): Callable {
  const { parameters, settings } = definition;
  const required = settings.filter((setting) => setting.default === undefined);
  return {
    name: filterNameOf(definition),
    example: typedExample(definition, filterNameOf(definition)),
    arity: [parameters.length + required.length, parameters.length + settings.length],
    parameters: [...parameters.map(({ accepts }) => accepts), ...settings.map(settingParameter)],
    gives: resultFamilies(definition),
    call: (span, args, reading) => callScalarTerm(definition, span, args, reading),
  };
}

/** The function itself, and any that stand for it with one choice of its setting, as `year(x)` does. */
export function scalarCallables(definition: ScalarDefinition): Callable[] {
  const callable = scalarCallable(definition);
  if (!definition.hasFunctionPerChoice) return [callable];
  const shortForms = definition.settings[0]!.choices!.map((choice): Callable => ({
    ...callable,
    name: choice,
    example: `${choice}(x)`,
    arity: [1, 1],
    call: (span, [value], reading) =>
      callScalarTerm(
        { ...definition, filterName: choice },
        span,
        [value, constantTerm(span, choice)],
        reading,
      ),
  }));
  return [{ ...callable, isOffered: false }, ...shortForms];
}
