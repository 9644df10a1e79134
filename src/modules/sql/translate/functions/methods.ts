import { LOCAL_DATE_PARTS, type MethodName } from '../../../../internal/definitions/methods';
import type { CaseChange, DatePart, Search } from '../../dialects/Dialect';
import { op } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { partOfJson } from '../collections/access';
import { isJsonList, isList } from '../collections/itemRows';
import { includes, itemsOf } from '../collections/lists';
import { itemAt } from '../collections/listSteps';
import { asText } from '../operators/arithmetic';
import {
  indexOf,
  positionOf,
  replaceAll,
  searchMethod,
  slice,
  textOf,
  trim,
} from '../operators/textMethods';
import type { Context } from '../values/Context';
import { double, scalar } from '../values/scalars';
import { computed, constant, type Scalar, type Value } from '../values/Value';
import type { FunctionTable, MethodTranslation, Unsupported } from './FunctionTable';

export const NO_TRANSLATION = 'SQL has no exact form of this method.';

const searching = (name: Search): MethodTranslation => ({
  arity: [1, 1],
  translate: (subject, [sought], context) =>
    name === 'includes' && (isList(subject) || itemsOf(subject))
      ? includes(subject, sought!, context)
      : searchMethod(name, subject, sought!, context),
});

const ofText = (translate: (text: Scalar, context: Context) => Value): MethodTranslation => ({
  arity: [0, 0],
  translate: (subject, _args, context) => translate(textOf(subject, context), context),
});

const changingCase = (change: CaseChange): MethodTranslation => ({
  arity: [0, 0],
  translate: (subject, _args, context, part) => ({
    type: 'recased',
    text: textOf(subject, context),
    change,
    part,
  }),
});

const ofTime = (
  translate: (time: Scalar, context: Context) => Scalar['sql'],
): MethodTranslation => ({
  arity: [0, 0],
  translate(subject, _args, context) {
    const time = scalar(subject, context);
    if (time.kind !== 'timestamp')
      refuse(`It needs a timestamp, not a value of the type ${time.kind}. Use asDate() first.`);
    return computed('int', translate(time, context), time.nullable);
  },
});

const datePart = (part: DatePart): MethodTranslation =>
  ofTime((time, context) => {
    const number = context.dialect.time.part(
      context.dialect.number.floor(op`${double(time, context)} / 1000`),
      part,
    );
    return part === 'Month' ? op`${number} - 1` : number;
  });

/** The same reason for each of these methods. */
const unsupported = <Name extends MethodName>(
  names: readonly Name[],
  reason: (name: Name) => string,
): Record<Name, Unsupported> =>
  Object.fromEntries(names.map((name) => [name, reason(name)])) as Record<Name, Unsupported>;

const because = (reason: string) => (): string =>
  `SQL has no exact form of this method, since ${reason}.`;

/** Both dialects translate the same methods. What differs is in their `text`, `time` and `json`. */
export const COMMON_METHODS: FunctionTable['methods'] = {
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
  some: { loop: 'some' },
  every: { loop: 'every' },
  filter: { loop: 'filter' },
  map: { loop: 'map' },
  replaceAll: { arity: [2, 2], translate: replaceAll },
  toString: {
    arity: [0, 0],
    translate: (subject, _args, context) =>
      computed('text', asText(subject, context), scalar(subject, context).nullable),
  },
  indexOf: {
    arity: [1, 1],
    translate: (subject, [sought], context) => indexOf(subject, sought!, context),
  },
  ...unsupported(
    LOCAL_DATE_PARTS,
    (name) => `It depends on this machine's time zone. Use ${name.replace('get', 'getUTC')}().`,
  ),
  ...unsupported(
    [
      'toLocaleLowerCase',
      'toLocaleUpperCase',
      'localeCompare',
      'normalize',
      'toLocaleString',
      'toLocaleDateString',
      'toLocaleTimeString',
      'getTimezoneOffset',
      'toDateString',
      'toTimeString',
    ],
    because("it depends on this machine's language, zone or Unicode data"),
  ),
  ...unsupported(
    ['search', 'match', 'matchAll', 'test', 'replace', 'split'],
    because("it takes JavaScript's patterns"),
  ),
  ...unsupported(
    ['toFixed', 'toPrecision', 'toExponential', 'toISOString', 'toJSON', 'toUTCString', 'join'],
    because('it formats values in its own way'),
  ),
  ...unsupported(
    ['charCodeAt', 'codePointAt', 'padStart', 'padEnd'],
    because('it counts in units of UTF-16'),
  ),
  ...unsupported(['substring', 'substr', 'charAt'], () => 'It is not translated. Use .slice().'),
  ...unsupported(
    ['find', 'findLast'],
    () => 'It is not translated. Use .filter(), and then .at(0) or .at(-1).',
  ),
  ...unsupported(
    [
      'lastIndexOf',
      'repeat',
      'concat',
      'valueOf',
      'toNumber',
      'has',
      'findIndex',
      'findLastIndex',
      'flat',
      'flatMap',
      'sort',
      'toSorted',
      'reverse',
      'toReversed',
      'with',
      'toSpliced',
      'reduce',
      'reduceRight',
      'forEach',
      'keys',
      'values',
      'entries',
    ],
    () => NO_TRANSLATION,
  ),
};
