// Where one row type meets another: in a view's columns, a join's keys and a shared test.
import { F, SField, SView, toSField, tuple } from 'anyfield';
import { AsyncSequence, median, Sequence } from 'anyfield/sequence';
import { postgres } from 'anyfield/sql';
import { expectTypeOf } from 'expect-type';

interface Country {
  id: number;
  name: string;
  area: number;
}
const C = SField<Country>();
declare const countries: Country[];

expectTypeOf(SView({ half: (c) => c.area / 2, name: C.name }).objects(countries)).toEqualTypeOf<
  { half: number; name: string }[]
>();
// @ts-expect-error -- the arrow's row is that of the other columns
SView({ name: C.name, half: (c) => c.aera / 2 });
// @ts-expect-error -- with `new` too
new SView({ name: C.name, half: (c) => c.aera / 2 });
SView({ a: (row: { a: 1 }) => row.a, b: (row: { b: 2 }) => row.b }).row({ a: 1, b: 2 });

declare const visits: { country: string; id: bigint | null; code: string | number }[];
const V = SField<(typeof visits)[number]>();
Sequence(countries).join(visits, C.id, V.id);
Sequence(countries).join(visits, C.id, V.code);
Sequence(countries).join(visits, F.id, (visit) => visit.country);
Sequence(countries).join(visits, tuple(C.id, C.name), tuple(V.id, V.country));
const idOf = <Id>(row: { id: Id }) => row.id;
// @ts-expect-error -- a number never equals text
Sequence([{ id: 1 }]).join([{ id: '1' }], (row) => row.id, idOf<string>);
// @ts-expect-error -- nor within a tuple
Sequence(countries).leftJoin(visits, tuple(C.id, C.name), tuple(V.country, V.id));
// @ts-expect-error -- nor once it is awaited
AsyncSequence(countries).join(visits, async (country) => country.id, V.country);

export const joinBy = <A, B, Key>(a: A[], b: B[], keyOfA: (a: A) => Key, keyOfB: (b: B) => Key) =>
  Sequence(a).join(b, keyOfA, keyOfB);

expectTypeOf(
  Sequence([1n])
    .summarize({ middle: median(SField<bigint>()) })
    .first()!.middle,
).toEqualTypeOf<number | bigint | undefined>();

const isNew = SField<Pick<Country, 'id'>>().id.gt(100);
const wide = postgres().table('countries', { id: 'int', name: 'text', area: 'number' });
wide.filter(isNew);
wide.filter(toSField<Country, boolean>(isNew).and(C.area.gt(5)));
postgres().table('ids', { id: 'int' }).filter(isNew);
