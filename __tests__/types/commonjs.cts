import { F, SField, toFn } from 'anyfield';
import type { SField as FromOtherBuild } from 'anyfield' with { 'resolution-mode': 'import' };
import { expectTypeOf } from 'expect-type';

declare const other: FromOtherBuild<{ id: number }, number>;

expectTypeOf([{ id: 1 }].map(SField<{ id: number }>().id.add(other))).toEqualTypeOf<number[]>();
expectTypeOf(toFn(F.a)({})).toBeAny();
