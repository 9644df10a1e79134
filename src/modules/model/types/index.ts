export type * from './factories';
export type * from './Model';
export type * from './options';
export type * from './standardSchema';
