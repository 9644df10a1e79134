import { BOOLEAN, type OptionRule, TEXT } from '../../../core/values/errors';
import { isArray } from '../../../core/values/kinds';
import { ANYTHING, POSITIVE_INTEGER } from '../../../internal/steps/optionRules';
import type { FieldOptions, TextOptions } from '../types/options';

const FUNCTION: OptionRule = [
  'a function or an expression',
  (value) => typeof value === 'function',
];
const LIST: OptionRule = ['an array', isArray];

const isTextOrFunction = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'function';

export const FIELD_OPTIONS: Record<keyof FieldOptions<unknown>, OptionRule> = {
  from: [
    'a key, a position from 0 up, or a function of the row (F for the whole row)',
    (value) => isTextOrFunction(value) || (Number.isInteger(value) && (value as number) >= 0),
  ],
  computed: FUNCTION,
  copy: TEXT,
  externalApi: ANYTHING,
  nullable: [
    'a string or an array of strings',
    (value) => [value].flat().every((text) => typeof text === 'string'),
  ],
  validate: FUNCTION,
  filters: LIST,
  parse: FUNCTION,
  validators: LIST,
  steps: LIST,
  required: BOOLEAN,
  default: ANYTHING,
  fallback: ANYTHING,
  key: BOOLEAN,
  unique: BOOLEAN,
  name: TEXT,
  validateOutput: FUNCTION,
  anonymize: FUNCTION,
  replacement: ['a function or a template', isTextOrFunction],
};

export const TEXT_OPTIONS: Record<keyof TextOptions, OptionRule> = {
  maxLength: POSITIVE_INTEGER,
};
