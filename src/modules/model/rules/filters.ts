import type { FieldLike, Untyped } from '../../../core/types/helpers';
import { checkOptions, reject } from '../../../core/values/errors';
import { tagOf } from '../../../core/values/kinds';
import { toBoolean } from '../convert/basic';
import { NUMBER_OPTIONS, type NumberOptions, toInteger, toNumber } from '../convert/number';
import type { Stage } from '../descriptors/Field';
import type { Filter, Supplied } from '../types/options';
import { filterOf, Rule, ruleFactories } from './Rule';
import { supplier } from './supplier';

// A rule's public type is a phantom type, used only for inference.
const labelled = <Output>(rule: Rule): Filter<Output> => rule as never;

const filter = <Output = never>(run: Stage['run']): Filter<Output> =>
  labelled(new Rule('filter', run));

/** Values that are not strings pass through, and are checked by the conversion or a validator. */
const onText = (change: (text: string) => string | null): Filter =>
  filter((value) => (typeof value === 'string' ? change(value) : value));

function everywhere(who: string, pattern: unknown): RegExp {
  if (tagOf(pattern) !== 'RegExp') reject(who, 'a string or a RegExp', pattern);
  const { source, flags } = pattern as RegExp;
  return new RegExp(source, `${flags.replace(/[gy]/g, '')}g`);
}

/** Changes to a field's value, for `filters` and `steps`. */
export const filters = /* @__PURE__ */ ruleFactories(
  'filters',
  { toInteger: 1, toFloat: 1 },
  {
    trim: (): Filter => onText((text) => text.trim()),
    lower: (): Filter => onText((text) => text.toLowerCase()),
    upper: (): Filter => onText((text) => text.toUpperCase()),

    /** Converts as `field.int` does. */
    toInteger(options: NumberOptions = {}): Filter<number> {
      checkOptions('filters.toInteger()', options, NUMBER_OPTIONS);
      return filter(toInteger(options));
    },

    /** Converts as `field.number` does. */
    toFloat(options: NumberOptions = {}): Filter<number> {
      checkOptions('filters.toFloat()', options, NUMBER_OPTIONS);
      return filter(toNumber(options));
    },

    /** Converts as `field.boolean` does. */
    toBoolean: (): Filter<boolean> => filter(toBoolean),

    /** Makes the empty string a missing value. */
    toNull: (): Filter => onText((text) => text || null),

    /** Removes each of these characters, or each match of a RegExp. */
    remove(unwanted: string | RegExp): Filter {
      if (typeof unwanted === 'string') {
        const characters = new Set(unwanted);
        return onText((text) =>
          [...text].filter((character) => !characters.has(character)).join(''),
        );
      }
      const pattern = everywhere('filters.remove()', unwanted);
      return onText((text) => text.replace(pattern, ''));
    },

    /** Replaces every occurrence. Patterns such as `$1` work only with a RegExp. */
    replace(pattern: string | RegExp, replacement: string): Filter {
      if (typeof replacement !== 'string')
        reject('filters.replace()', 'a string to put in', replacement);
      if (typeof pattern === 'string')
        return onText((text) => text.replaceAll(pattern, () => replacement));
      const matches = everywhere('filters.replace()', pattern);
      return onText((text) => text.replace(matches, replacement));
    },

    /** Fills in a missing value, which the later stages then see. It satisfies `required`. */
    defaultValue: (value: Supplied<unknown>): Filter =>
      labelled(new Rule('filter', supplier('filters.defaultValue()', value), true)),

    /** Any function or expression of the value. */
    custom: <Output = Untyped>(change: FieldLike<Untyped, Output>): Filter<Awaited<Output>> =>
      labelled(filterOf('filters.custom()', change)),
  },
);
