import type { OperatorName } from '../ast/nodes';
import { access } from './access';
import { arithmetic } from './arithmetic';
import { comparison } from './comparison';
import { logic } from './logic';
import type { Operator } from './Operator';

export const OPERATORS: Readonly<Record<OperatorName, Operator>> = {
  ...arithmetic,
  ...comparison,
  ...logic,
  ...access,
};
