import type { Field, ModelLayout } from '../descriptors/Field';
import { headsOf } from '../descriptors/FieldSource';

/** A name that a model looks for in a header. */
export interface ExpectedColumn {
  /** True if no row could be parsed without this column. */
  readonly isNeeded: boolean;
  /** A default would not help, since the field is `required`. */
  readonly isRequired: boolean;
  /** True if an expression reads it, so that `2` could also be a position, and `length` the number of cells. */
  readonly isAmbiguous: boolean;
}

export interface ExpectedColumns {
  readonly byName: ReadonlyMap<string, ExpectedColumn>;
  /** The smallest number of cells that the positions in `from` need. */
  readonly leastWidth: number;
}

export const isIndex = (name: string): boolean => /^(0|[1-9]\d*)$/.test(name);

function canDoWithout(field: Field): boolean {
  const isRescued =
    field.fallback ||
    [...field.beforeConversion, ...field.afterConversion].some(({ fillsGap }) => fillsGap);
  return Boolean(field.default && (!field.required || isRescued));
}

export function expectedColumnsOf({ fields, isPartial }: ModelLayout): ExpectedColumns {
  const byName = new Map<string, ExpectedColumn>();
  let leastWidth = 1;

  function declare(name: string, field: Field, isAlternative: boolean, isAmbiguous: boolean): void {
    const isNeeded = !isPartial && !isAlternative && !canDoWithout(field);
    const other = byName.get(name);
    byName.set(name, {
      isNeeded: isNeeded || !!other?.isNeeded,
      isRequired: (isNeeded && field.required) || !!other?.isRequired,
      isAmbiguous: isAmbiguous && (other?.isAmbiguous ?? true),
    });
  }

  for (const [key, field] of fields) {
    const { source } = field;
    if (source.kind === 'column') {
      const column = source.column ?? key;
      if (typeof column === 'number') leastWidth = Math.max(leastWidth, column + 1);
      else declare(column, field, false, false);
    } else if (source.kind === 'row') {
      const names = headsOf(source.paths);
      const needed = new Set(headsOf(source.needs));
      // Beside other names, as in `F.length.mul(F.width)`, `length` is a name too.
      const isByPosition = names.every((name) => isIndex(name) || name === 'length');
      for (const name of names)
        declare(name, field, !needed.has(name), isByPosition || isIndex(name));
    }
  }
  return { byName, leastWidth };
}
