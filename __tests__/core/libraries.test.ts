import { F, toFn } from 'anyfield';
import * as d3 from 'd3-array';
import _ from 'lodash';
import * as R from 'remeda';
import { filter, firstValueFrom, from, map, toArray } from 'rxjs';

const rows = [
  { n: 2, tag: 'b' },
  { n: 1, tag: 'a' },
  { n: 3, tag: 'b' },
];

test('lodash', () => {
  expect(_.sortBy(rows, F.n).map(F.n)).toEqual([1, 2, 3]);
  expect(_.orderBy(rows, [F.tag, F.n], ['desc', 'desc']).map(F.n)).toEqual([3, 2, 1]);
  expect(_.countBy(rows, F.tag)).toEqual({ a: 1, b: 2 });
  expect(_.mapValues({ x: rows[0] }, F.n)).toEqual({ x: 2 });
  expect(_.pickBy({ x: rows[0], y: rows[1] }, F.n.gt(1))).toEqual({ x: rows[0] });
  expect(_.reject(rows, F.n.gt(1))).toEqual([rows[1]]);
  expect(_.memoize(F.n)(rows[0])).toBe(2);
});

test('lodash needs toFn where it passes (string, key)', () => {
  const hasText = F.length.gt(1);
  expect(_.pickBy({ x: 'ab', y: 'a' }, toFn(hasText))).toEqual({ x: 'ab' });
});

test('lodash needs toFn where it reads length or name', () => {
  expect(() => _.flow(F.n, F.add(1))).toThrow('toFn');
  expect(_.flow(toFn(F.n), toFn(F.add(1)))(rows[0])).toBe(3);
  expect(() => _(rows).map(F.n)).toThrow('F.n.length is an expression');
  expect(_(rows).map(toFn(F.n)).value()).toEqual([2, 1, 3]);
});

test('RxJS', async () => {
  const numbers = from(rows).pipe(filter(F.n.gt(1)), map(F.n), toArray());
  expect(await firstValueFrom(numbers)).toEqual([2, 3]);
});

test('Remeda', () => {
  expect(R.pipe(rows, R.filter(F.n.gt(1)), R.map(F.n))).toEqual([2, 3]);
  expect(R.sortBy(rows, [F.n, 'desc']).map(F.n)).toEqual([3, 2, 1]);
  expect(R.sort(rows, F.n.desc()).map(F.n)).toEqual([3, 2, 1]);
  expect(R.groupBy(rows, F.tag).a).toEqual([rows[1]]);
  expect(R.sumBy(rows, F.n)).toBe(6);
  expect(R.pipe(rows[0], F.n)).toBe(2);
});

test('d3-array', () => {
  expect(d3.extent(rows, F.n)).toEqual([1, 3]);
  expect([...d3.rollup(rows, F.length, F.tag)]).toEqual([
    ['b', 2],
    ['a', 1],
  ]);
  expect(d3.sort(rows, F.n.desc()).map(F.n)).toEqual([3, 2, 1]);
  expect(d3.sort(rows, F.n).map(F.n)).toEqual([1, 2, 3]);
  expect(d3.bisector(F.n).left(d3.sort(rows, F.n), 2)).toBe(1);
});

test('d3-array needs toFn where it asks whether length is 1', () => {
  const withGap = [...rows, { n: null }];
  expect(d3.greatest(withGap, F.n)).toEqual({ n: null });
  expect(d3.greatest(withGap, toFn(F.n))).toBe(rows[2]);
});
