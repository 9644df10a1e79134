import { asDate, F, lit, tuple } from 'anyfield';
import { TranslationError } from 'anyfield/sql';
import { useEngines } from '../../support/engines';

const UUID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const AT = '2024-03-01T10:00:00.000Z';

describe.each(useEngines())('on $name', (engine) => {
  let table;
  beforeAll(async () => {
    table = await engine.load(
      {
        id: 'int',
        done: 'int',
        flag: 'boolean',
        name: 'text',
        at: 'timestamp',
        day: 'date',
        uid: 'uuid',
        ids: ['int'],
      },
      [{ id: 1, done: 1, flag: true, name: '1', at: AT, day: '2024-03-01', uid: UUID, ids: [1] }],
    );
  });

  test.each([
    [F.id.eq('1'), 'Number(value)', F.id.eq(1)],
    [F.id.ne('2'), 'Number(value)', F.id.ne(2)],
    [F.id.in(['1', null]), 'Number(value)', F.id.in([1, null])],
    [F.id.in(new Set(['1'])), 'Number(value)', F.id.in(new Set([1]))],
    [lit('1').eq(F.id), 'Number(value)', lit(1).eq(F.id)],
    [lit(['1']).includes(F.id), 'Number(value)', lit([1]).includes(F.id)],
    [F.ids.contains('1'), 'Number(value)', F.ids.contains(1)],
    [F.id.switch([['1', true]], false), 'Number(value)', F.id.switch([[1, true]], false)],
    [F.done.eq(true), "declare it as 'boolean'", F.flag.eq(true)],
    [F.flag.eq(1), 'true or false', F.flag.eq(true)],
    [F.name.eq(1), 'String(value)', F.name.eq('1')],
    [F.at.eq(AT), 'new Date(value)', F.at.eq(new Date(AT))],
    [F.day.eq(new Date('2024-03-01')), 'asDate()', asDate(F.day).eq(new Date('2024-03-01'))],
    [F.day.eq('2024-03-01T00:00:00Z'), 'a day as text', F.day.eq('2024-03-01')],
    [F.uid.eq(UUID.toUpperCase()), 'lower case', F.uid.eq(UUID)],
    [F.ids.eq(1), '.contains()', F.ids.contains(1)],
    [F.id.eq(F.name), 'Convert one side', F.id.eq(F.done)],
  ])(
    'a test that no value could pass is refused, with what to write (%#)',
    async (wrong, hint, right) => {
      expect(() => table.filter(wrong).toSQL()).toThrow(TranslationError);
      expect(() => table.condition(wrong)).toThrow(hint);
      expect(await table.filter(right).count()).toBe(1);
    },
  );

  test.each([
    [F.id.in(['a', 1]), 1],
    [F.id.in([]), 0],
    [F.id.eq(null), 0],
    [F.id.eq(1.5), 0],
    [F.uid.eq('unknown'), 0],
    [tuple(F.name, F.id).contains(1), 1],
  ])('one that is only unlikely to pass runs (%#)', async (test, count) => {
    expect(await table.filter(test).count()).toBe(count);
  });

  test.each(['int', 'int?', 'number', 'bigint'])(
    'Unix seconds in a %s are an error beside a Date',
    async (type) => {
      const seconds = await engine.load({ n: type }, [{ n: 1717200001 }]);
      const date = new Date('2024-01-01');
      for (const test of [
        F.n.gt(date),
        F.n.lt(date),
        F.n.gt(date).not(),
        F.n.between(date, new Date()),
      ])
        await expect(seconds.filter(test).count()).rejects.toThrow('date.getTime() / 1000');
      expect(await seconds.filter(F.n.gt(date.getTime() / 1000)).count()).toBe(1);
    },
  );

  test('milliseconds are compared with a Date, even those of a day in January 1970', async () => {
    const days = ['1970-01-20', '2024-06-01'].map((day) => ({ n: Date.parse(day) }));
    const milliseconds = await engine.load({ n: 'int?' }, [...days, { n: null }]);
    const isRecent = F.n.gt(new Date('2024-01-01'));
    expect(await milliseconds.filter(isRecent).collect()).toEqual([days[1]]);
    expect(await milliseconds.filter(isRecent.not()).count()).toBe(2);
  });
});
