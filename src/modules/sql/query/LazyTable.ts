import { fieldNode } from '../../../core/builder/operands';
import { checkNoExtra } from '../../../core/values/arguments';
import { checkOptions, type OptionRule } from '../../../core/values/errors';
import { shapeOf } from '../../../internal/shapes/convert';
import type { Shape } from '../../../internal/shapes/Shape';
import { POSITIVE_INTEGER } from '../../../internal/steps/optionRules';
import { verify } from '../catalogue/verify';
import { withErrorContext } from '../fragment/TranslationError';
import { isName } from '../schema/schemaOf';
import { nameOfTable } from '../schema/TableSchema';
import { conditionSql } from '../statement/condition';
import { Context } from '../translate/values/Context';
import { columnsAt } from '../translate/values/tableRow';
import type { DeclaredTable } from './DeclaredTable';
import { LazyQuery } from './LazyQuery';
import type { ConditionOptions, Fragment, Table } from './Query';
import { toFragment } from './render';

const CONDITION_RULES: Record<keyof ConditionOptions, OptionRule> = {
  firstParameter: POSITIVE_INTEGER,
  alias: ['a name', isName],
};

/** Implements a table. The members are documented in `Table`. */
export class LazyTable extends LazyQuery implements Record<keyof Table<unknown>, unknown> {
  readonly #table: DeclaredTable;

  constructor(table: DeclaredTable) {
    super(table, []);
    this.#table = table;
  }

  get shape(): Shape {
    const keys = new Map([...this.#table.schema.columns].map(([name, { type }]) => [name, type]));
    return shapeOf({ type: 'object', keys });
  }

  async verify(...extra: unknown[]): Promise<void> {
    checkNoExtra('verify()', extra);
    return verify(this.#table.schema, this.#table.engine);
  }

  condition(test: unknown, options: ConditionOptions = {}, ...extra: unknown[]): Fragment {
    checkNoExtra('condition()', extra);
    const node = fieldNode('condition()', test);
    checkOptions('condition()', options, CONDITION_RULES);
    const { schema, setup } = this.#table;
    const { alias = nameOfTable(schema), firstParameter = 1 } = options;
    const tableNames = new Set(setup.tableNames).add(alias.toLowerCase());
    const context = new Context({ ...setup, tableNames });
    const columns = columnsAt(schema, setup.dialect.quote(alias), context);
    const whole = this.#table.withRelationHint(() =>
      withErrorContext(node, () => conditionSql(node, schema, columns, context)),
    );
    return toFragment(whole, setup.dialect, firstParameter);
  }
}
