export { field } from './define/field';
export { model } from './define/model';
export { ValidationError } from './outcome/ValidationError';
export { filters } from './rules/filters';
export { validators } from './rules/validators';
export type { Filter, Infer, Model, ModelField, Validator } from './types';
