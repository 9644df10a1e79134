export { isSField, toAST, toFn, toSField } from './builder/convert';
export { lit, record, tuple } from './builder/literals';
export { F, SF, SField } from './builder/roots';
export { configure } from './compile/configure';
export { by } from './sort/by';
export { sortBy } from './sort/sortBy';
export type { Comparator, FieldLike } from './types/helpers';
export { SView } from './view/SView';
