// What `F` offers where `noUncheckedIndexedAccess` is off.
import { F } from 'anyfield';
import { expectTypeOf } from 'expect-type';

expectTypeOf([{}].map(F.a.b.gt(1))).toEqualTypeOf<boolean[]>();
F.open.and((row) => row.n > 1);
F.a.apply((value) => value + 1);
F.labels.some((label) => label.name === 'bug');
// @ts-expect-error -- an operator of the language
F.age > 18;
