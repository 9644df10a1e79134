import { rowFunction } from '../../../core/builder/convert';
import { reject } from '../../../core/values/errors';
import type { Field, FieldType, Substitute } from '../descriptors/Field';
import { conversionOf } from '../read/read';
import { filterOf, type Role, type Rule, toRule, validatorOf } from '../rules/Rule';
import { supplier } from '../rules/supplier';
import type { FieldOptions, TextOptions } from '../types/options';
import { mayFitType, surelyFitsType } from './fitsType';
import { sourceOf } from './sourceOf';

const described = new WeakSet<object>();

export const isField = (value: unknown): value is Field => described.has(value as object);

const substituteOf = (who: string, given: unknown): Substitute | undefined =>
  given === undefined ? undefined : { given, get: supplier(who, given) };

/** A field, from options whose names and types have been checked. */
export function describeField(
  who: string,
  type: FieldType,
  options: FieldOptions<unknown> & TextOptions,
): Field {
  const { nullable, validate, parse, validateOutput, anonymize, replacement } = options;
  const rules = (option: 'filters' | 'validators' | 'steps', role?: Role): Rule[] =>
    Array.from<unknown>(options[option] ?? []).map((entry) =>
      toRule(`${who}: ${option}`, entry, role),
    );
  const steps = rules('steps');
  const field: Field = {
    type,
    source: type.kind === 'null' ? { kind: 'none' } : sourceOf(who, options),
    nullable: nullable === undefined ? undefined : [nullable].flat(),
    beforeConversion: [
      ...(validate ? [validatorOf(who, validate)] : []),
      ...rules('filters', 'filter'),
    ],
    parse: parse && filterOf(who, parse),
    afterConversion: [...rules('validators', 'validator'), ...steps],
    required: options.required ?? false,
    default: substituteOf(`${who}: default`, options.default),
    fallback: substituteOf(`${who}: fallback`, options.fallback),
    keepsType: !parse && steps.every(({ role }) => role === 'validator'),
    key: options.key ?? false,
    unique: options.unique ?? false,
    name: options.name,
    maxLength: options.maxLength,
    validateOutput:
      validateOutput && validatorOf(who, validateOutput, 'does not pass validateOutput'),
    anonymize: anonymize && filterOf(who, anonymize),
    replacement: typeof replacement === 'function' ? rowFunction(who, replacement) : replacement,
  };
  if (field.keepsType && !mayFitType(field, options.default)) {
    reject(`${who}: default`, "a value of the field's type", options.default);
  }
  // The compiler checks the return type of a default that is a function. It never checks a
  // fallback.
  const supplied =
    typeof options.default === 'function'
      ? [options.fallback]
      : [options.fallback, options.default];
  // A field that converts nothing has no type to violate.
  const keepsType =
    !conversionOf(field) ||
    (field.keepsType && supplied.every((value) => surelyFitsType(field, value)));
  const checked = Object.freeze({ ...field, keepsType });
  described.add(checked);
  return checked;
}
