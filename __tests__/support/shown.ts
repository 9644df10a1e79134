import { inspect } from 'node:util';

/** A result as text to compare. Each difference that it overlooks is one that docs/sql.md states under "Exceptions". */
export const shown = (value) =>
  inspect(value, {
    depth: null,
    sorted: true,
    compact: true,
    maxArrayLength: null,
    breakLength: Infinity,
  }).replace(/\bundefined\b/g, 'null');
