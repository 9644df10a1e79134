import type { Linter, Rule } from 'eslint';
import { noExpressionKeys } from './noExpressionKeys';
import { noExpressionValues } from './noExpressionValues';
import { noMixedRoots } from './noMixedRoots';
import { noNativeOperators } from './noNativeOperators';
import { noUncalledOperators } from './noUncalledOperators';

export const meta = { name: 'anyfield' };

export const rules: Record<string, Rule.RuleModule> = {
  'no-native-operators': noNativeOperators,
  'no-expression-keys': noExpressionKeys,
  'no-expression-values': noExpressionValues,
  'no-mixed-roots': noMixedRoots,
  'no-uncalled-operators': noUncalledOperators,
};

const recommended: Linter.Config = {
  name: 'anyfield/recommended',
  rules: Object.fromEntries(Object.keys(rules).map((name) => [`anyfield/${name}`, 'error'])),
};

export const configs: { recommended: Linter.Config } = { recommended };

/** An ESLint plugin for flat config. Add `configs.recommended` to yours; it needs no type information. */
const plugin: { meta: typeof meta; rules: typeof rules; configs: typeof configs } = {
  meta,
  rules,
  configs,
};
recommended.plugins = { anyfield: plugin };

export default plugin;
