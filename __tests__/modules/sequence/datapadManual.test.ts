import { F, tuple } from 'anyfield';
import { add, apply, get, select } from 'anyfield/fields';
import { Sequence } from 'anyfield/sequence';

const range = (count) => Sequence(Array(count).keys());
const letters = () => Sequence([...'abcdabad']);
const lists = () =>
  Sequence([
    ['a', 1, 3],
    ['b', 2, 3],
    ['c', 3, 3],
  ]);
const dicts = () =>
  new Sequence([
    { a: 1, b: 2 },
    { a: 4, b: 4 },
    { a: 5, b: 7 },
  ]);
const names = [
  { id: 1, name: 'John' },
  { id: 2, name: 'Nayeon' },
  { id: 3, name: 'Reza' },
];
const ages = [
  { id: 1, age: 2 },
  { id: 2, age: 3 },
];
const joined = () => Sequence(names).join(Sequence(ages), get('id'));

test.each(
  [
    ['collect', range(10), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]],
    ['take', range(10).take(4), [0, 1, 2, 3]],
    [
      'distinct counts',
      Sequence([...'aabbbc']).countBy(),
      [
        ['a', 2],
        ['b', 3],
        ['c', 1],
      ],
    ],
    ['map', range(10).map(F.mul(2)), [0, 2, 4, 6, 8, 10, 12, 14, 16, 18]],
    [
      'two maps',
      range(3)
        .map((n) => n * 2)
        .map(tuple(F, F)),
      [
        [0, 0],
        [2, 2],
        [4, 4],
      ],
    ],
    ['filter', range(10).filter(F.gt(6)), [7, 8, 9]],
    ['sort', Sequence([2, 1, 5, 3]).sort(), [1, 2, 3, 5]],
    [
      'groupBy',
      letters().sort().groupBy(F),
      [
        ['a', [...'aaa']],
        ['b', [...'bb']],
        ['c', ['c']],
        ['d', [...'dd']],
      ],
    ],
    ['distinct', letters().distinct(), [...'abcd']],
    [
      'join',
      joined(),
      [
        [names[0], ages[0]],
        [names[1], ages[1]],
      ],
    ],
    [
      'join and merge',
      joined().map(([a, b]) => ({ ...a, ...b })),
      [
        { id: 1, name: 'John', age: 2 },
        { id: 2, name: 'Nayeon', age: 3 },
      ],
    ],
    ['select keys', dicts().map(select(['a'])), [{ a: 1 }, { a: 4 }, { a: 5 }]],
    [
      'select indices',
      lists().map(select([0, 2])),
      [
        ['a', 3],
        ['b', 3],
        ['c', 3],
      ],
    ],
    [
      'apply',
      dicts()
        .map(apply('a', F.mul(2)))
        .map(apply('b', F.mul(3))),
      [
        { a: 2, b: 6 },
        { a: 8, b: 12 },
        { a: 10, b: 21 },
      ],
    ],
    [
      'add',
      dicts().map(add('c', F.a.add(F.b))),
      [
        { a: 1, b: 2, c: 3 },
        { a: 4, b: 4, c: 8 },
        { a: 5, b: 7, c: 12 },
      ],
    ],
  ].map(([name, sequence, items]) => ({ name, sequence, items })),
)('$name', ({ sequence, items }) => {
  expect(sequence).toBeInstanceOf(Sequence);
  expect(sequence.collect()).toEqual(items);
});

test('first advances', () => {
  const numbers = range(10);
  expect([numbers.first(), numbers.first(), numbers.first()]).toEqual([0, 1, 2]);
  expect([lists().first(), dicts().first()]).toEqual([['a', 1, 3], { a: 1, b: 2 }]);
});

test('count', () => {
  expect(range(10).count()).toBe(10);
});
