export { field } from './field';
export { model } from './model';
export { filters } from './rules/filters';
export { validators } from './rules/validators';
export type { Filter, Infer, Model, ModelField, Validator } from './types';
export { ValidationError } from './ValidationError';
