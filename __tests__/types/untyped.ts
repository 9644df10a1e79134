import { by, F, lit, SField, sortBy, SView, toFn, toSField, tuple } from 'anyfield';
import { expectTypeOf } from 'expect-type';

declare const rows: { n: number }[];

rows
  .filter(F.state.eq('closed').and(F.comments.gt(2)))
  .sort(F.user.login)
  .map(F.title.slice(0, 40));
rows.map(F.name.length.add(F['first name'].tags[0].at(-1)));
rows.map(F.sub.eq('x').or(F.desc, F.apply.name, F.a.sub(1), F.call, F.constructor));
rows.map(F.id.toString().in([F.b, 0]).ifElse({ a: F.a }, null));
rows.map(
  F.a
    .get(F.key, 0)
    .b.invoke('add', 1)
    .switch([[1, 'one']], F.c),
);
rows.map(F.a.orElse(0).add(1).apply(Math.max, 2).toFixed(1));
rows.map(lit(100).sub(F.used));
rows.map(tuple(F.a, 1));
rows.map(toSField(F.a).gt(1));
rows.map(SField().a.b);
rows.sort(by(F.state, F.age.desc({ missing: 'first' })));
['10', '9'].sort(F.apply(Number));
[10, 9].sort(F.asc());

expectTypeOf(sortBy(rows, F.a, F.b.desc())).toEqualTypeOf<{ n: number }[]>();
expectTypeOf(toFn(F.a.b)(rows[0])).toBeAny();
expectTypeOf(F.a._F(rows[0])).toBeAny();
for (const [id, login] of SView(F.id, F.user.login)(rows)) {
  expectTypeOf(id).toBeAny();
  expectTypeOf(login).toBeAny();
}
expectTypeOf(SView({ id: F.id }).objects(rows)[0]!.id).toBeAny();
