import type { components } from '@octokit/openapi-types';
import {
  by,
  F,
  type FieldLike,
  lit,
  record,
  SField,
  sortBy,
  SView,
  toAST,
  toFn,
  toSField,
  tuple,
} from 'anyfield';
import { expectTypeOf } from 'expect-type';

type Issue = components['schemas']['issue'];
declare const issues: Issue[];
declare const issue: Issue;
const I = SField<Issue>();

// GitHub's issue
expectTypeOf(issues.map(I.number)).toEqualTypeOf<number[]>();
expectTypeOf(issues.map(I.id)).toEqualTypeOf<Issue['id'][]>();
expectTypeOf(issues.map(I.user.login)).toEqualTypeOf<(string | undefined)[]>();
expectTypeOf(issues.map(I.user.name)).toEqualTypeOf<(string | null | undefined)[]>();
expectTypeOf(issues.map(I.title.slice(0, 40))).toEqualTypeOf<string[]>();
expectTypeOf(issues.map(I.title.length)).toEqualTypeOf<number[]>();
expectTypeOf(issues.map(I.body.length)).toEqualTypeOf<(number | undefined)[]>();
expectTypeOf(issues.map(I.milestone.number.add(1))).toEqualTypeOf<(number | undefined)[]>();
expectTypeOf(issues.map(I.labels[0].name)).toEqualTypeOf<(string | undefined)[]>();
expectTypeOf(issues.map(I.reactions['+1'])).toEqualTypeOf<(number | undefined)[]>();
expectTypeOf(issues.map(I.labels.some(F.name.eq('bug')))).toEqualTypeOf<boolean[]>();
expectTypeOf(issues.map(I.assignees.map((user) => user.login.length))).toEqualTypeOf<
  (number[] | undefined)[]
>();
expectTypeOf(issues.filter(I.state.eq('closed').and(I.comments.gt(2)))).toEqualTypeOf<Issue[]>();
expectTypeOf(issues.sort(I.user.login)).toEqualTypeOf<Issue[]>();
expectTypeOf(issues.toSorted(by(I.state, I.number.desc(), (row) => row.title))).toEqualTypeOf<
  Issue[]
>();
expectTypeOf(sortBy(issues, I.state, F.id.desc(), (row) => row.title)).toEqualTypeOf<Issue[]>();
expectTypeOf(I.user.login._F(issue)).toEqualTypeOf<string | undefined>();
expectTypeOf(I.number.call(null, issue)).toEqualTypeOf<number>();
expectTypeOf(I.number.apply(null, [issue])).toEqualTypeOf<number>();
expectTypeOf(I.number.gt(1)(issue)).toEqualTypeOf<boolean>();
const columns = { id: I.number };
expectTypeOf(columns.id(issue)).toEqualTypeOf<number>();
expectTypeOf(toFn(I.number)).toEqualTypeOf<(row: Issue) => number>();
expectTypeOf(toAST(I.number).kind).toExtend<string>();

// @ts-expect-error -- no such field
I.user.logn;
// @ts-expect-error -- every function has a name, but an issue has none
issues.map(I.name);
// @ts-expect-error -- a number against text
I.number.gt('x');
// @ts-expect-error -- a number against text
I.number.eq(I.title);
// @ts-expect-error -- text cannot be multiplied
I.title.mul(2);
// @ts-expect-error -- nor negated
I.title.neg();
// @ts-expect-error -- a list of the wrong type
I.number.in(['a']);
// @ts-expect-error -- a wrong argument to a method
I.title.slice('a');
// @ts-expect-error -- on its parent, this would record a method call
I.user.login(issue);
// @ts-expect-error -- expressions are immutable
I.number = I.comments;
// @ts-expect-error -- an operator of the language
I.number > 1;
// @ts-expect-error -- the wrong rows
[{ id: 1 }].map(I.number);
// @ts-expect-error -- a comparator is not a key
sortBy(issues, (a: Issue, b: Issue) => a.id - b.id);
// @ts-expect-error -- no such option value
I.number.asc({ missing: 'middle' });
// @ts-expect-error -- bare numbers need .asc()
[2, 1].sort(SField<number>('N').apply(String));

interface Tree {
  name: string;
  children: Tree[];
  parent?: Tree;
}
interface Row {
  n: number;
  maybe: number | null;
  big: bigint;
  text: string;
  state: 'open' | 'closed';
  when: Date;
  open: boolean;
  tags: string[];
  pair: [number, string];
  counts: Record<string, number>;
  lookup: Map<string, number>;
  shape: { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
  tree: Tree;
  sub: string;
  desc: { get: number };
  length: boolean;
  then: number;
  payload: unknown;
  greet(name: string): number;
}
const R = new SField<Row>('R');
declare function valueOf<Value>(field: FieldLike<Row, Value>): Value;

// Operators
expectTypeOf(valueOf(R.n.add(R.n).mul(2).neg())).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.n.add(R.maybe))).toEqualTypeOf<number | undefined>();
expectTypeOf(valueOf(R.n.sub((row) => row.n))).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.big.pow(2n))).toEqualTypeOf<bigint>();
expectTypeOf(valueOf(R.state.add('!'))).toEqualTypeOf<string>();
expectTypeOf(valueOf(R.when.sub(R.when))).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.when.between(new Date(), R.when))).toEqualTypeOf<boolean>();
expectTypeOf(valueOf(R.open.and((row) => row.n > 1))).toEqualTypeOf<boolean>();
expectTypeOf(valueOf(R.open.or(...[R.open, R.n.gt(1)]))).toEqualTypeOf<boolean>();
expectTypeOf(valueOf(R.maybe.or(R.text))).toEqualTypeOf<number | string>();
expectTypeOf(valueOf(R.maybe.orElse(0))).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.open.ifElse('y', R.n))).toEqualTypeOf<'y' | number>();
expectTypeOf(valueOf(R.state.switch([['open', R.n]]))).toEqualTypeOf<number | undefined>();
expectTypeOf(valueOf(R.state.switch([['open', R.n]], R.text))).toEqualTypeOf<number | string>();
expectTypeOf(valueOf(R.n.in([R.maybe, 0]))).toEqualTypeOf<boolean>();
expectTypeOf(
  valueOf(R.text.in(R.tags).and(R.text.in(R.counts), R.text.in('abc'), R.text.in({ a: 1 }))),
).toEqualTypeOf<boolean>();
expectTypeOf(valueOf(R.tags.contains(R.text).and(R.lookup.contains('a')))).toEqualTypeOf<boolean>();
expectTypeOf(
  valueOf(R.pair.eq([R.n, 'x']).and(R.maybe.eq(null), R.state.eq(R.text))),
).toEqualTypeOf<boolean>();
expectTypeOf(valueOf(R.get('then'))).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.counts.get(R.text))).toEqualTypeOf<number | undefined>();
expectTypeOf(valueOf(R.lookup.get('a', 0))).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.lookup.invoke('get', R.text))).toEqualTypeOf<number | undefined>();
expectTypeOf(valueOf(R.text.apply(parseInt))).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.text.apply(parseInt, R.n))).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.maybe.apply((value) => [value]))).toEqualTypeOf<(number | null)[]>();
expectTypeOf(valueOf(R.n.apply(Math.max, 0).as('n'))).toEqualTypeOf<number>();
expectTypeOf(valueOf(lit(100).sub(R.n))).toEqualTypeOf<number>();
expectTypeOf(valueOf(tuple(R.n, R.text))).toEqualTypeOf<[number, string]>();
expectTypeOf(valueOf(record({ a: R.n, b: { c: R.text } }))).toEqualTypeOf<{
  a: number;
  b: { c: string };
}>();
expectTypeOf(valueOf(toSField((row: Row) => row.text).length)).toEqualTypeOf<number>();
// @ts-expect-error -- not one of the states
R.state.eq('opne');
// @ts-expect-error -- nor here
R.state.switch([['opne', 1]]);
expectTypeOf(valueOf(R.big.add(1))).toEqualTypeOf<bigint>();
expectTypeOf(valueOf(R.text.length.mul(2n))).toEqualTypeOf<bigint>();
// @ts-expect-error -- a bigint and a number do not mix in a division
R.big.div(2);
// @ts-expect-error -- a date against a boolean
R.when.lt(true);
// @ts-expect-error -- the function cannot take the missing value
R.maybe.apply((value: number) => value);
// @ts-expect-error -- an expression over other rows
R.open.and(I.locked);
// @ts-expect-error -- reserved
R.then;

// Methods
expectTypeOf(valueOf(R.when.getUTCFullYear())).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.n.toFixed(R.n))).toEqualTypeOf<string>();
expectTypeOf(valueOf(R.maybe.toString())).toEqualTypeOf<string | undefined>();
expectTypeOf(valueOf(R.text.split(',').at(-1))).toEqualTypeOf<string | undefined>();
expectTypeOf(
  valueOf(R.text.replace('a', 'b').replace(/c/, (match) => match)),
).toEqualTypeOf<string>();
expectTypeOf(valueOf(R.tags.map(SField<string>().length))).toEqualTypeOf<number[]>();
expectTypeOf(valueOf(R.tags.filter((tag) => tag > 'a').join(','))).toEqualTypeOf<string>();
expectTypeOf(valueOf(R.tags.toSorted(F.length.desc()).slice(1))).toEqualTypeOf<string[]>();
expectTypeOf(valueOf(R.tags.reduce((sum, tag) => sum + tag.length, 0))).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.greet(R.text))).toEqualTypeOf<number>();

// Shapes of data
expectTypeOf(valueOf(R.tags[0])).toEqualTypeOf<string | undefined>();
expectTypeOf(valueOf(R.pair[1])).toEqualTypeOf<string>();
expectTypeOf(valueOf(R.counts['any']!)).toEqualTypeOf<number | undefined>();
expectTypeOf(valueOf(R.counts.name)).toEqualTypeOf<number | undefined>();
expectTypeOf(valueOf(R.shape.kind)).toEqualTypeOf<'circle' | 'square'>();
expectTypeOf(valueOf(R.shape.radius)).toEqualTypeOf<number | undefined>();
expectTypeOf(valueOf(R.tree.parent.parent.children[0].name)).toEqualTypeOf<string | undefined>();
expectTypeOf(valueOf(R.payload.eq(1))).toEqualTypeOf<boolean>();

// Fields that share a name with an operator or with a member of every function
expectTypeOf(valueOf(R.sub)).toEqualTypeOf<string>();
expectTypeOf(valueOf(R.sub.eq('x'))).toEqualTypeOf<boolean>();
expectTypeOf(valueOf(R.desc.get)).toEqualTypeOf<number>();
expectTypeOf(valueOf(R.length)).toEqualTypeOf<boolean>();

// SField as a type
export const named: SField<Row, string> = R.text;
export const widened: SField<Row, string | undefined> = R.text;
// @ts-expect-error -- another value type
export const mistaken: SField<Row, number> = R.text;

// Views
const view = SView(
  I.number,
  I.user.login,
  I.title.slice(0, 40).as('title'),
  (row: Issue) => row.locked,
);
type Tuple = [number, string | undefined, string, boolean];
declare const pages: AsyncIterable<Issue>;
expectTypeOf([...view(issues)]).toEqualTypeOf<Tuple[]>();
expectTypeOf(view(pages)).toEqualTypeOf<AsyncIterableIterator<Tuple>>();
expectTypeOf(view.toArray(pages)).toEqualTypeOf<Promise<Tuple[]>>();
expectTypeOf(view.row(issue)).toEqualTypeOf<Tuple>();
expectTypeOf(new SView({ id: I.number, by: I.user.login }).objects(issues)).toEqualTypeOf<
  { id: number; by: string | undefined }[]
>();
expectTypeOf(SView(I.number, (row) => row.title.length).row(issue)).toEqualTypeOf<
  [number, number]
>();
expectTypeOf(SView<Issue>((row) => row.title).row)
  .parameter(0)
  .toEqualTypeOf<Issue>();
export const anyView: SView<Issue> = view;
// @ts-expect-error -- the wrong rows
view([{ id: 1 }]);
// @ts-expect-error -- an untyped column does not loosen the others
SView(I.number, F.x)([{ x: 1 }]);
// @ts-expect-error -- not a column
SView('id');
