import { AS_DATE } from './asDate';
import { AS_NUMBER } from './asNumber';
import { CEIL } from './ceil';
import { DATE_PART } from './datePart';
import { ENTRIES } from './entries';
import { FLOOR } from './floor';
import { PARSE_DATE } from './parseDate';
import { PARSE_JSON } from './parseJSON';
import { ROUND } from './round';
import { START_OF } from './startOf';

/**
 * Every scalar function. Once a definition is here, the compiler asks for its export and for an
 * entry in each SQL dialect. `outer` and `rollup` are not: they change what `F` stands for.
 */
export const SCALARS = [
  AS_NUMBER,
  AS_DATE,
  ROUND,
  START_OF,
  FLOOR,
  CEIL,
  DATE_PART,
  PARSE_DATE,
  PARSE_JSON,
  ENTRIES,
] as const;

export type ScalarName = (typeof SCALARS)[number]['name'];

/** The other free functions that give an expression. Each has rules of its own. */
export const BUILDER_NAMES = [
  'lit',
  'tuple',
  'record',
  'fromPath',
  'toSField',
  'outer',
  'rollup',
] as const;
