// This file is only compiled, never bundled. It makes the compiler ask for the export of each function
// that is in a list of definitions, and for the line in the list of each function that is exported.
import type { AggregateName } from './functions/aggregate';
import { BUILDER_NAMES, type ScalarName } from './functions/scalar';
import type { WindowName } from './functions/window';
import type * as core from './index';
import type * as sequence from './modules/sequence';

/** A compile error here shows the names that are on one side only. */
type None<Names extends never> = Names;

type OtherCoreExports =
  | (typeof BUILDER_NAMES)[number]
  | 'F'
  | 'SF'
  | 'SField'
  | 'SView'
  | 'by'
  | 'configure'
  | 'isSField'
  | 'pathsOf'
  | 'sortBy'
  | 'toAST'
  | 'toFn'
  | 'typed';
type OtherSequenceExports = 'AsyncSequence' | 'Sequence' | 'rollup';

export type NotExported = None<
  | Exclude<ScalarName, keyof typeof core>
  | Exclude<AggregateName | WindowName, keyof typeof sequence>
>;

export type NotListed = None<
  | Exclude<keyof typeof core, ScalarName | OtherCoreExports>
  | Exclude<keyof typeof sequence, AggregateName | WindowName | OtherSequenceExports>
>;
