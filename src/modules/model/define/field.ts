import { checkOneArgument } from '../../../core/values/arguments';
import { BOOLEAN, checkOptions, type OptionRule, reject } from '../../../core/values/errors';
import { isArray, isPlainObject, tagOf } from '../../../core/values/kinds';
import { ANYTHING } from '../../../internal/steps/optionRules';
import { DATE_OPTIONS, type DateOptions } from '../convert/date';
import { NUMBER_OPTIONS, type NumberOptions } from '../convert/number';
import type { Field, FieldType } from '../descriptors/Field';
import type { FieldFactories } from '../types/factories';
import type { MappingOptions } from '../types/options';
import { describeField, isField } from './describeField';
import { FIELD_OPTIONS, TEXT_OPTIONS } from './fieldOptions';
import { layoutOf } from './model';

type Factory = (options?: object, ...unused: unknown[]) => Field;
type OptionRules = Record<string, OptionRule>;

/** `typeOf` receives the options once they are checked. `extra` are the options that only this type has. */
const factory =
  (who: string, typeOf: (options: never) => FieldType, extra?: OptionRules): Factory =>
  (options = {}, ...unused) => {
    checkOneArgument(who, options, unused, 'give all the options in one object');
    checkOptions(who, options, { ...FIELD_OPTIONS, ...extra });
    return describeField(who, typeOf(options as never), options);
  };

const plain = (
  kind: 'string' | 'nullString' | 'boolean' | 'object' | 'json' | 'hidden' | 'null',
  extra?: OptionRules,
): Factory => factory(`field.${kind}()`, () => ({ kind }), extra);

const numeric = (kind: 'int' | 'nullInt' | 'number'): Factory =>
  factory(`field.${kind}()`, ({ decimal }: NumberOptions) => ({ kind, decimal }), NUMBER_OPTIONS);

const temporal = (kind: 'date' | 'dateTime'): Factory =>
  factory(
    `field.${kind}()`,
    ({ dayFirst, format, timeZone }: DateOptions) => ({ kind, dayFirst, format, timeZone }),
    DATE_OPTIONS,
  );

function nested(inner: unknown, ...options: Parameters<Factory>): Field {
  const layout = layoutOf(inner);
  if (!layout)
    throw new TypeError('field.model() needs a model first: wrap the fields in model().');
  return factory('field.model()', () => ({ kind: 'model', layout }))(...options);
}

function itemOf(of: unknown): Field | undefined {
  if (of === undefined) return undefined;
  if (layoutOf(of)) return nested(of, { required: true });
  if (isField(of) && of.source.kind === 'column' && of.source.column === undefined) return of;
  throw new TypeError(
    'field.array(): of needs a model, or a field with no source, such as field.int().',
  );
}

function choice(values: unknown, ...options: Parameters<Factory>): Field {
  if (
    !isArray(values) ||
    values.length === 0 ||
    [...values].some((value) => typeof value !== 'string')
  ) {
    reject(
      'field.enum()',
      'an array of one or more strings (for other values, see validators.oneOf)',
      values,
    );
  }
  return factory('field.enum()', () => ({
    kind: 'enum',
    values: [...new Set(values as string[])],
  }))(...options);
}

function mapping(map: unknown, ...options: Parameters<Factory>): Field {
  if (!isPlainObject(map) && tagOf(map) !== 'Map')
    reject('field.mapping()', 'an object or a Map', map);
  const entries = isPlainObject(map) ? Object.entries(map) : [...(map as Map<unknown, unknown>)];
  return factory(
    'field.mapping()',
    ({ strict = false, asJson = false }: MappingOptions) => ({
      kind: 'mapping',
      entries,
      strict,
      asJson,
    }),
    { ...TEXT_OPTIONS, strict: BOOLEAN, asJson: BOOLEAN },
  )(...options);
}

const createFactories = (): Record<keyof FieldFactories, unknown> =>
  Object.assign(
    factory('field()', () => ({ kind: 'any' }), TEXT_OPTIONS),
    {
      string: plain('string', TEXT_OPTIONS),
      nullString: plain('nullString', TEXT_OPTIONS),
      int: numeric('int'),
      nullInt: numeric('nullInt'),
      number: numeric('number'),
      boolean: plain('boolean'),
      date: temporal('date'),
      dateTime: temporal('dateTime'),
      array: factory(
        'field.array()',
        ({ of, single = false }: { of?: unknown; single?: boolean }) => ({
          kind: 'array',
          item: itemOf(of),
          single,
        }),
        { of: ANYTHING, single: BOOLEAN },
      ),
      object: plain('object'),
      json: plain('json', TEXT_OPTIONS),
      enum: choice,
      mapping,
      model: nested,
      hidden: plain('hidden'),
      null: plain('null'),
    },
  );

/**
 * Declares a field of a model. `field()` takes a value as it is; `field.int()` and the others
 * convert it.
 *
 * @example
 * model({ n: field.int({ default: 1 }) }).parse({ n: ' 12.0 ' }); // => { n: 12 }
 */
export const field = /* @__PURE__ */ createFactories() as FieldFactories;
