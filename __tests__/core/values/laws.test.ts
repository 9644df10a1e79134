import { F, sortBy, toFn, tuple } from 'anyfield';
import { Sequence } from 'anyfield/sequence';
import fc from 'fast-check';
import { slotOf } from '../../../src/core/values/hash';
import {
  anyValue,
  BLANKS,
  FAMILIES,
  ORDERED_FAMILIES,
  sampleOf,
} from '../../support/libraryValues';
import { check } from '../../support/property';

const NAMES = ['lt', 'lte', 'eq', 'ne', 'gte', 'gt'];
const fromRow = toFn(tuple(...NAMES.map((name) => F[0][name](F[1]))));
const eq = (a, b) => F[0].eq(F[1])([a, b]);
const ascending = F.asc();

test.each(ORDERED_FAMILIES)(
  '%s: exactly one of lt, eq and gt holds, and sorting agrees',
  (family) => {
    const property = fc.property(sampleOf(family), sampleOf(family), (a, b) => {
      const expected = [a.n < b.n, a.n <= b.n, a.n === b.n, a.n !== b.n, a.n >= b.n, a.n > b.n];
      expect(fromRow([a.value, b.value])).toEqual(expected);
      expect(NAMES.map((name) => F[name](b.value)(a.value))).toEqual(expected);
      expect(F.between(b.value, b.value)(a.value)).toBe(a.n === b.n);
      expect(ascending(a.value, b.value)).toBe(Math.sign(a.n - b.n));
    });
    check(property, 150);
  },
);

test.each(ORDERED_FAMILIES)('%s: every path of sortBy is stable and puts blanks last', (family) => {
  const blank = fc.constantFrom(...BLANKS).map((value) => ({ value }));
  const row = fc.oneof({ arbitrary: sampleOf(family), weight: 30 }, blank);
  const rows = fc.tuple(
    fc.array(row, { minLength: 250, maxLength: 250 }),
    fc.constantFrom('asc', 'desc'),
  );
  const property = fc.property(rows, ([all, direction]) => {
    const numbered = all.map((sample, id) => ({ ...sample, id }));
    for (const some of [
      numbered.slice(0, 9),
      numbered.slice(0, 60),
      numbered,
      numbered.filter(F.n.ne(null)),
    ]) {
      expect(sortBy(some, F.value[direction]()).map(F.id)).toEqual(
        sortBy(some, F.n[direction]()).map(F.id),
      );
    }
  });
  check(property, 4);
});

test.each(FAMILIES)('%s: in, switch, grouping and joins go by eq', (family) => {
  const property = fc.property(
    fc.array(sampleOf(family), { maxLength: 25 }),
    sampleOf(family),
    (rows, probe) => {
      const values = rows.map(F.value);
      const matches = rows.filter(({ n }) => n === probe.n).length;
      const found = [
        F.in(values),
        F.in(() => values),
        F.in(new Set(values.slice(0, 16))).or(F.in(new Set(values.slice(16)))),
        F.switch(
          values.map((value) => [value, true]),
          false,
        ),
      ];
      expect(tuple(...found)(probe.value)).toEqual(found.map(() => matches > 0));
      expect(Sequence([probe]).join(rows, F.value).count()).toBe(matches);
      const counts = (key) => Sequence(rows).countBy(key).map(F[1]).collect();
      expect([counts(F.value), counts(tuple(F.value, 1))]).toEqual([counts(F.n), counts(F.n)]);
    },
  );
  check(property, 40);
});

test('over all kinds, eq is an equivalence, the order is total, and equal values hash alike', () => {
  const property = fc.property(fc.array(anyValue, { minLength: 40, maxLength: 40 }), (values) => {
    const sorted = sortBy(values);
    const broken = [];
    sorted.forEach((a, i) => {
      for (const b of sorted.slice(i)) {
        const [lt, , isEqual, , , gt] = fromRow([a, b]);
        const laws = {
          total: ascending(a, b) <= 0 && ascending(a, b) + ascending(b, a) === 0,
          symmetric: isEqual === eq(b, a) && lt === fromRow([b, a])[5],
          exclusive: lt + isEqual + gt <= 1,
          tied: !isEqual || ascending(a, b) === 0,
          hashed: !isEqual || slotOf([a]) === slotOf([b]),
        };
        if (Object.values(laws).includes(false)) broken.push({ a, b, laws });
      }
    });
    expect(broken).toEqual([]);
    const firsts = values.filter((a, i) => !values.slice(0, i).some((b) => eq(a, b)));
    expect(Sequence(values).distinct().count()).toBe(firsts.length);
  });
  check(property, 20);
});

test('a mixture of all kinds sorts the same by radix as by comparing', () => {
  const property = fc.property(fc.array(anyValue, { minLength: 220, maxLength: 220 }), (values) => {
    const rows = values.map((value, id) => ({ value, id }));
    expect(sortBy(rows, F.value.desc()).map(F.id)).toEqual(rows.toSorted(F.value.desc()).map(F.id));
  });
  check(property, 10);
});
