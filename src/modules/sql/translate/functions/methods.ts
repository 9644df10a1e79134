import type { Node } from '../../../../core/ast/nodes';
import type { CaseChange, DatePart, Search } from '../../dialects/Dialect';
import { op } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { partOfJson } from '../collections/access';
import { isJsonList, isList } from '../collections/itemRows';
import { includes, itemsOf } from '../collections/lists';
import { itemAt } from '../collections/listSteps';
import { positionOf, searchMethod, slice, textOf, trim } from '../operators/textMethods';
import type { Context } from '../values/Context';
import { double, scalar } from '../values/scalars';
import { computed, constant, type Scalar, type Value } from '../values/Value';

interface Method {
  readonly arity: readonly [fewest: number, most: number];
  translate(subject: Value, args: readonly Value[], context: Context, part: Node): Value;
}

const searching = (name: Search): Method => ({
  arity: [1, 1],
  translate: (subject, [sought], context) =>
    name === 'includes' && (isList(subject) || itemsOf(subject))
      ? includes(subject, sought!, context)
      : searchMethod(name, subject, sought!, context),
});

const ofText = (translate: (text: Scalar, context: Context) => Value): Method => ({
  arity: [0, 0],
  translate: (subject, _args, context) => translate(textOf(subject, context), context),
});

const changingCase = (change: CaseChange): Method => ({
  arity: [0, 0],
  translate: (subject, _args, context, part) => ({
    type: 'recased',
    text: textOf(subject, context),
    change,
    part,
  }),
});

const ofTime = (translate: (time: Scalar, context: Context) => Scalar['sql']): Method => ({
  arity: [0, 0],
  translate(subject, _args, context) {
    const time = scalar(subject, context);
    if (time.kind !== 'timestamp')
      refuse(`It needs a timestamp, not a value of the type ${time.kind}. Use asDate() first.`);
    return computed('int', translate(time, context), time.nullable);
  },
});

const datePart = (part: DatePart): Method =>
  ofTime((time, context) => {
    const number = context.dialect.time.part(
      context.dialect.number.floor(op`${double(time, context)} / 1000`),
      part,
    );
    return part === 'Month' ? op`${number} - 1` : number;
  });

export const WITH_CALLBACK: readonly string[] = ['some', 'every', 'filter', 'map'];

/** Apart from those that take a callback. */
export const METHODS: ReadonlyMap<string, Method> = new Map(
  Object.entries({
    startsWith: searching('startsWith'),
    endsWith: searching('endsWith'),
    includes: searching('includes'),
    slice: {
      arity: [0, 2],
      translate: (subject, [start = constant(0), end], context) =>
        slice(textOf(subject, context), positionOf(start), end && positionOf(end), context),
    },
    at: {
      arity: [1, 1],
      translate(list, [index], context) {
        if (list.type === 'list') return itemAt(list, positionOf(index!), context);
        return isJsonList(list)
          ? partOfJson(list, positionOf(index!), list.shape.item, context)
          : refuse('It needs a list from JSON or a relation. On text, use .slice().');
      },
    },
    trim: ofText((text, context) => trim(text, 'trim', context)),
    trimStart: ofText((text, context) => trim(text, 'trimStart', context)),
    trimEnd: ofText((text, context) => trim(text, 'trimEnd', context)),
    toLowerCase: changingCase('toLowerCase'),
    toUpperCase: changingCase('toUpperCase'),
    getTime: ofTime((time, { dialect }) => dialect.toInteger(time.sql)),
    getUTCFullYear: datePart('FullYear'),
    getUTCMonth: datePart('Month'),
    getUTCDate: datePart('Date'),
    getUTCDay: datePart('Day'),
    getUTCHours: datePart('Hours'),
    getUTCMinutes: datePart('Minutes'),
    getUTCSeconds: datePart('Seconds'),
    // A time before 1970 leaves a negative remainder.
    getUTCMilliseconds: ofTime(
      (time, { dialect }) => op`(${dialect.toInteger(time.sql)} % 1000 + 1000) % 1000`,
    ),
  } satisfies Record<string, Method>),
);

export function refuseMethod(name: string): never {
  const inUTC = name.replace(/^get/, 'getUTC');
  return refuse(
    METHODS.has(inUTC)
      ? `It depends on this machine's time zone. Use ${inUTC}().`
      : `SQL has no exact form of this method. These have one: ${[...METHODS.keys(), ...WITH_CALLBACK].join(', ')}.`,
  );
}
