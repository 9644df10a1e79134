import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { STRICT, STRICTEST, typeErrors } from '../support/compiler';
import { ROOT } from '../support/data';

const folder = join(ROOT, '__tests__/types');
const assertions = readdirSync(folder).map((name) => join(folder, name));

test('the type assertions hold under strict', () => {
  expect(typeErrors(assertions, STRICT)).toEqual([]);
});

test('they hold under the strictest settings too', () => {
  const files = assertions.filter((file) => !file.includes('uncheckedIndex'));
  expect(typeErrors(files, STRICTEST)).toEqual([]);
});

test('a wrong assertion and a rejection that does not happen are both reported', () => {
  const source = `
    import { SField } from 'anyfield';
    import { expectTypeOf } from 'expect-type';
    const R = SField<{ id: number }>();
    expectTypeOf([{ id: 1 }].map(R.id)).toEqualTypeOf<string[]>();
    // @ts-expect-error -- this is fine, so the directive is the error
    R.id.gt(1);`;
  expect(typeErrors([], STRICT, { [join(folder, 'wrong.ts')]: source })).toEqual([
    expect.stringContaining('wrong.ts:5'),
    expect.stringContaining('wrong.ts:6'),
  ]);
});

test.each([STRICT, STRICTEST])(
  'a project that emits declarations can export what it builds (%#)',
  (options) => {
    const project = mkdtempSync(join(tmpdir(), 'project-'));
    for (const name of ['dist', 'package.json'])
      cpSync(join(ROOT, name), join(project, 'node_modules/anyfield', name), { recursive: true });
    const source = `
    import { by, F, record, SField, SView, toAST, typed } from 'anyfield';
    import { add, apply, asDict, get, select } from 'anyfield/fields';
    import { field, filters, model, validators } from 'anyfield/model';
    import { AsyncSequence, count, mean, rank, running, Sequence } from 'anyfield/sequence';
    import { inferView } from 'anyfield/table';
    import { sqlite } from 'anyfield/sql';
    export const db = sqlite();
    export const issues = db.table('t', { id: 'int', user: { login: 'text' }, tags: ['text'] });
    export const queries = [issues.take(1), issues.toSQL(), issues.condition(F.id), issues.summarize({ n: count() })] as const;
    export const related = db.tables({ a: { columns: { id: 'int', price: 'decimal' }, key: 'id', relations: { up: { one: 'a', on: { id: 'id' } }, down: { many: 'a', on: { id: 'id' } } } } });
    export const linked = [related.a.page({ size: 1 }), related.a.unnest('down'), related.a.map(typed((R) => record({ up: R.up }))), db.describe()] as const;
    import { parse, parseOrder } from 'anyfield/text';
    export const loaded = [parse('F'), parseOrder<{ id: number }>('F.id')] as const;
    export const R = SField<{ id: number; user: { login: string } | null }>();
    export const expressions = [R.user.login, R.id.gt(1), F.a.b, record({ id: R.id })] as const;
    export const tree = toAST(R.id);
    export const orders = [R.id.desc(), by(R.id)];
    export const views = [SView(R.id), SView({ id: R.id }), inferView([{ a: 1 }])] as const;
    export const sequence = Sequence([1]).map(F.add(1));
    export const totals = { n: count(), mean: mean(R.id) };
    export const report = AsyncSequence([{ id: 1, user: null }]).summarize({ id: R.id, ...totals });
    export const windows = { place: rank(), soFar: running(mean(R.id)) };
    export const steps = [AsyncSequence([{ id: 1, user: null }]).annotate(windows), issues.unnest('tags'), issues.annotate({ place: rank() })] as const;
    export const helpers = [add('a', R.id), apply('a', String), asDict(['a']), get('a'), select(['a'])] as const;
    export const parts = [field.int(), filters.trim(), validators.email()] as const;
    export const Row = model({ n: field.int() });
    export const Patch = model({ row: field.model(Row), side: field.enum(['a']) }).partial();
    export const result = Row.safeParse({}).error?.issues;`;
    const errors = typeErrors(
      [],
      { ...options, types: [], declaration: true },
      { [join(project, 'exports.mts')]: source },
    );
    rmSync(project, { recursive: true });
    expect(errors).toEqual([]);
  },
);

test.each(["gt('5')", "between('1', 2)", "eq('5')", "mul('5')", 'add(true)'])(
  'the error for comments.%s shows the type that was due',
  (call) => {
    const source = `
      import type { components } from '@octokit/openapi-types';
      import { SField } from 'anyfield';
      SField<components['schemas']['issue']>().comments.${call};`;
    expect(typeErrors([], STRICT, { [join(folder, 'wrong.ts')]: source })).toEqual([
      expect.stringMatching(/parameter of type 'number \|/),
    ]);
  },
);

test.each([
  ['sum(I.title)', 'convert text with asNumber()'],
  ['Sequence<Issue>([]).mean(I.title)', 'convert text with asNumber()'],
  ['I.closed_at.sub(I.created_at)', 'convert it with asNumber() or asDate()'],
])('the error for %s gives its cause', (mistake, cause) => {
  const source = `
    import type { components } from '@octokit/openapi-types';
    import { SField } from 'anyfield';
    import { Sequence, sum } from 'anyfield/sequence';
    type Issue = components['schemas']['issue'];
    const I = SField<Issue>();
    ${mistake};`;
  const [error] = typeErrors([], STRICT, { [join(folder, 'wrong.ts')]: source });
  expect(error).toContain(cause);
  expect(error).not.toContain('too few arguments');
});

test('the first line of each error in a report gives its cause', () => {
  const cases = [
    ['orders.filter(typed((R) => R.totl.gt(1)))', "Did you mean 'total'?"],
    ['orders.filter(typed((R) => !R.total))', '.not() for !'],
    ['typed((R) => R.total)', 'typed() finds no rows here'],
    ['orders.summarize(typed((R) => ({ all: sum(R.city) })))', 'convert text with asNumber()'],
    ['orders.map(typed((R) => round(R.city)))', 'convert text with asNumber()'],
    [
      'orders.summarize({ n: count() }).sort(typed((R) => R.total))',
      "'total' does not exist on type 'SField<{ n: number; }>'",
    ],
    ["orders.unnest('line')", `'"line"' is not assignable to parameter of type '"lines"`],
    ['orders.annotate({ n: rank() }, { orderBy: [] })', "Did you mean to write 'order'?"],
    ['orders.filter(O.total.gt(sum(O.total)))', 'an aggregate needs many rows'],
    ['orders.filter(count().gt(1))', 'an aggregate needs many rows'],
    ['orders.map(round(O.total.div(sum(O.total))))', 'an aggregate needs many rows'],
    ['orders.map(sum(O.total))', 'an aggregate needs many rows'],
    ['orders.map(rank())', 'an aggregate needs many rows'],
    ['orders.filter(typed((R) => R.total.gt(sum(R.total))))', 'an aggregate needs many rows'],
  ];
  const source = `import { round, SField, typed } from 'anyfield'; import { count, rank, Sequence, sum } from 'anyfield/sequence';
    declare const orders: Sequence<{ city: string; total: number; lines: string[] }>; const O = SField<{ total: number }>();
    ${cases.map(([mistake]) => mistake).join(';\n')}`;
  const errors = typeErrors([], STRICTEST, { [join(folder, 'wrong.ts')]: source });
  expect(errors.map((error) => error.split('\n')[0])).toEqual(
    cases.map(([, cause]) => expect.stringContaining(cause)),
  );
});
