import { type Comparator, F, SField, SView } from 'anyfield';
import { complete, parseColumns, type ParseError, parseFilter, parseSort } from 'anyfield/filter';
import { field, model } from 'anyfield/model';
import { Sequence } from 'anyfield/sequence';
import { check, inferShape, type RowOf, type Shape, type ShapeOf } from 'anyfield/shape';
import { postgres } from 'anyfield/sql';
import { parse } from 'anyfield/text';
import { expectTypeOf } from 'expect-type';

const shape = {
  id: 'int',
  state: ['enum', 'open', 'closed'],
  kind: ['enum?', 'bug'],
  closed: 'timestamp?',
  tags: ['text'],
} as const satisfies Shape;
type Row = RowOf<typeof shape>;
declare const rows: Row[];

expectTypeOf<Row>().toEqualTypeOf<{
  id: number;
  state: 'open' | 'closed';
  kind: 'bug' | null;
  closed: Date | null;
  tags: (string | null)[] | null;
}>();
expectTypeOf<RowOf<{ extra: 'any' }>['extra']>().toBeAny();

const test = SField<Row>().id.gt(1);
expectTypeOf(check(test, shape)).toEqualTypeOf<typeof test>();
expectTypeOf(rows.filter(parseFilter('', shape)).sort(parseSort('', shape))).toEqualTypeOf<Row[]>();
expectTypeOf(parseSort<Row>('id', shape)).toEqualTypeOf<Comparator<Row>>();
expectTypeOf(SView(parseColumns('id', shape)).headers).toExtend<readonly string[]>();
expectTypeOf(Sequence(rows).summarize(parseColumns('count()', shape)).count()).toBeNumber();
expectTypeOf(complete('', 0, inferShape(rows)).options[0]!.label).toBeString();
expectTypeOf<ParseError['end']>().toBeNumber();

const table = postgres().table('t', shape);
expectTypeOf(
  table.filter(parseFilter('', { ...table.shape, more: 'any' })).collect(),
).resolves.toEqualTypeOf<Row[]>();
parse('F.n', { shape: model({ n: field.int() }).shape() });
parseFilter('', { state: ['enum', 'a'], labels: [{ name: 'text' }] });

// @ts-expect-error -- no such type
check(F.a, { a: 'string' });
// @ts-expect-error -- the shape is required
parseFilter('a = 1');
// @ts-expect-error -- not one of the enum's values
SField<Row>().state.eq('lost');

interface Ticket {
  id: number;
  title: string;
  body: string | null;
  state: 'open' | 'closed';
  created: Date;
  user?: { login: string };
  labels: { name: string }[];
  extra: unknown;
}

export const ticketShape = {
  id: 'int',
  title: 'text',
  body: 'text?',
  state: ['enum', 'open', 'closed'],
  created: 'timestamp',
  user: { login: 'text' },
  labels: [{ name: 'text' }],
  extra: 'any',
} satisfies ShapeOf<Ticket>;
export const usableShape: Shape = ticketShape;

export const wrongShapes = [
  // @ts-expect-error The row has no such field.
  { titel: 'text' } satisfies ShapeOf<Ticket>,
  // @ts-expect-error It is text.
  { title: 'int' } satisfies ShapeOf<Ticket>,
  // @ts-expect-error It may be null.
  { body: 'text' } satisfies ShapeOf<Ticket>,
  // @ts-expect-error No row has this value.
  { state: ['enum', 'open', 'merged'] } satisfies ShapeOf<Ticket>,
  // @ts-expect-error A user has no such field.
  { user: { name: 'text' } } satisfies ShapeOf<Ticket>,
  // @ts-expect-error It is a list.
  { labels: { name: 'text' } } satisfies ShapeOf<Ticket>,
];
