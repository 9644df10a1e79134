import { recordedOf } from '../ast/brand';
import type { Callable } from '../types/Callable';
import type { IfIndexChecked, Untyped } from '../types/helpers';
import type { Members } from '../types/Members';
import type { Operators } from '../types/Operators';
import { checkOneArgument } from '../values/arguments';
import { reject } from '../values/errors';
import { constructible } from './constructible';
import { createRootExpression } from './Expression';

/**
 * The untyped root: the row itself, from which an expression starts.
 *
 * @example
 * [{ user: { login: 'ada' } }, {}].map(F.user.login); // => ['ada', undefined]
 */
export const F: UntypedRoot = /* @__PURE__ */ createRootExpression('F');

/** Another name for {@link F}. */
export const SF: UntypedRoot = F;

// Declared here, under its public name, so that users' own declarations can refer to it.
/** An expression that gives a `Value` for a `Row`. */
export type SField<Row = Untyped, Value = Row> = Operators<Row, Value> &
  Members<Row, Value> &
  Callable<Row, Value>;

type UntypedRoot = IfIndexChecked<Untyped, SField>;

interface SFieldConstructor {
  (name?: string): UntypedRoot;
  <Row>(name?: string): SField<Row, Row>;
  new (name?: string): UntypedRoot;
  new <Row>(name?: string): SField<Row, Row>;
}

function createRoot(name: unknown = 'F', ...extra: []): object {
  checkOneArgument('SField()', name, extra);
  if (typeof name !== 'string' || !name) reject('SField()', 'a name to print, or nothing', name);
  return name === 'F' ? F : createRootExpression<object>(name);
}

/**
 * A typed root, whose fields complete and are checked. `name` stands for it in printed source.
 *
 * @example
 * const I = SField<{ id: number }>('I');
 * String(I.id.gt(2)); // => 'I.id.gt(2)'
 */
export const SField: SFieldConstructor = /* @__PURE__ */ constructible(
  createRoot,
  (value) => !!recordedOf(value),
);
