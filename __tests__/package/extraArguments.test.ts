import * as core from 'anyfield';
import * as fields from 'anyfield/fields';
import * as filter from 'anyfield/filter';
import * as models from 'anyfield/model';
import * as read from 'anyfield/read';
import * as sequence from 'anyfield/sequence';
import * as shape from 'anyfield/shape';
import * as sql from 'anyfield/sql';
import * as table from 'anyfield/table';
import * as text from 'anyfield/text';

const { F, SView } = core;
const { AsyncSequence, count, Sequence } = sequence;
const { field, filters, model, validators } = models;

const rows = [{ a: 1, b: 2, list: [1] }];
const SHAPE = { a: 'int', b: 'int', list: ['int'] };
const view = SView(F.a);
const Model = model({ a: field.int() });
const db = sql.sqlite(() => []);
const sqlTable = db.table('t', SHAPE, { key: 'a' });

/** Gives each of these names the same arguments. */
const each = (names, args) => Object.fromEntries(names.split(' ').map((name) => [name, args]));

/** It takes any number of arguments and uses them all, or it is a function of a row or an error class. */
const EXEMPT = 'exempt';

const STEPS = {
  ...each('filter map sum mean min max', [F.a]),
  ...each('take drop', [1]),
  ...each('collect first count', []),
  ...each('sort distinct', EXEMPT),
  unnest: ['list', {}],
  summarize: [{ n: count() }],
  annotate: [{ n: count() }, {}],
};
const SEQUENCE_STEPS = {
  ...STEPS,
  ...each('flatMap groupBy', [F.a]),
  fillGaps: ['a', { every: 'day' }],
  ...each('enumerate peek cache', []),
  ...each('join leftJoin', [rows, F.a, F.a, { as: 'other' }]),
  ...each('concat countBy', EXEMPT),
  batch: [1],
  window: [1, 1],
  reduce: [() => 0, 0],
};

/** Each owner of functions, with a full list of arguments for each of them. */
const CALLS = [
  [
    core,
    {
      ...each('F SF by sortBy tuple SView', EXEMPT),
      ...each('asDate asNumber isSField lit outer pathsOf toAST toFn toSField', [F.a]),
      ...each('SField fromPath', ['a']),
      ...each('configure record', [{}]),
      round: [F.a, 1],
      ...each('ceil floor entries parseJSON', [F.a]),
      ...each('startOf datePart', [F.a, 'day', {}]),
      parseDate: [F.a, 'seconds', {}],
      typed: [(root) => root.a],
    },
  ],
  [
    sequence,
    {
      ...each('Sequence AsyncSequence', [rows]),
      ...each('count countDistinct list max mean median min sum previous first last stddev', [F.a]),
      quantile: [F.a, 0.5],
      moving: [count(), 2],
      ...each('rank rowNumber', []),
      running: [count()],
      rollup: [F.list, count()],
    },
  ],
  [
    fields,
    { ...each('add apply', ['a', F]), ...each('asDict select omit', [['a']]), get: ['a', 0] },
  ],
  [
    table,
    {
      ...each('csvLines toCSV toHTML toMarkdown toText', [view, rows, {}]),
      inferView: [rows],
      pivot: [rows, 'a', 'b'],
    },
  ],
  [text, { ...each('parse parseOrder', ['F.a', {}]), stringify: [F.a, {}], ParseError: EXEMPT }],
  [
    shape,
    {
      check: [F.a, SHAPE],
      inferShape: [rows],
      shapeFrom: [{ type: 'string' }],
      ShapeError: EXEMPT,
    },
  ],
  [
    filter,
    {
      ...each('parseColumns parseFilter parseSort', ['a > 1', SHAPE, {}]),
      complete: ['', 0, SHAPE, {}],
      ParseError: EXEMPT,
    },
  ],
  [read, { ...each('readCSV readJSON', ['1', {}]), ReadError: EXEMPT }],
  [
    sql,
    { ...each('postgres sqlite', [() => [], {}]), ...each('CursorError TranslationError', EXEMPT) },
  ],
  [models, { field: [{}], model: [{}, {}], ValidationError: EXEMPT }],
  [
    field,
    {
      ...each(
        'string nullString int nullInt number boolean date dateTime array object json hidden null',
        [{}],
      ),
      enum: [['a'], {}],
      mapping: [{}, {}],
      model: [Model, {}],
    },
  ],
  [
    filters,
    {
      ...each('trim lower upper toBoolean toNull', []),
      ...each('toInteger toFloat', [{}]),
      ...each('remove defaultValue', ['a']),
      replace: ['a', 'b'],
      custom: [F],
    },
  ],
  [
    validators,
    {
      ...each('isString isInteger isFloat isBoolean isArray isObject email url', ['no']),
      ...each('length range', [{ min: 1 }, 'no']),
      ...each('oneOf noneOf', [[1], 'no']),
      ...each('not check', [F, 'no']),
      ...each('and or', EXEMPT),
      regex: [/a/, 'no'],
    },
  ],
  [
    Model,
    {
      ...each('parse parseAsync safeParse safeParseAsync', [rows[0]]),
      ...each('partial jsonSchema shape', []),
      scan: [rows, {}],
      emit: [rows[0], String],
    },
  ],
  [view, { row: EXEMPT, ...each('toArray objects', [rows]) }],
  [Sequence(rows).cache(), SEQUENCE_STEPS],
  [AsyncSequence(rows).cache(), { ...SEQUENCE_STEPS, map: [F.a, {}] }],
  [db, { table: ['t', SHAPE, {}], tables: [{}], describe: [[], {}] }],
  [
    sqlTable,
    {
      ...each(Object.keys(SEQUENCE_STEPS).join(' '), EXEMPT),
      ...STEPS,
      ...each('toSQL verify', []),
      page: [{ size: 1 }],
      condition: [F.a, {}],
    },
  ],
];

function functionsOf(owner) {
  const names = new Set(Object.keys(owner));
  for (
    let parent = Object.getPrototypeOf(owner);
    parent?.constructor.name.match(/Sequence|Lazy|Steps/);
    parent = Object.getPrototypeOf(parent)
  )
    for (const name of Object.getOwnPropertyNames(parent)) names.add(name);
  return [...names].filter((name) => name !== 'constructor' && typeof owner[name] === 'function');
}

test.each(CALLS)('every public function is in the table (%#)', (owner, calls) => {
  expect(Object.keys(calls).sort()).toEqual(functionsOf(owner).sort());
});

test.each(
  CALLS.flatMap(([owner, calls]) =>
    Object.entries(calls)
      .filter(([, args]) => args !== EXEMPT)
      .map(([name, args]) => [name, owner, args]),
  ),
)('%s refuses an extra argument', async (name, owner, args) => {
  await expect(async () => owner[name](...args, 'surplus')).rejects.toThrow('surplus');
});

test.each([
  () => sequence.running(sequence.mean(F.a), 7),
  () => sequence.previous(F.a, 2),
  () => core.fromPath('list', 0),
  () => F.a.desc({}, F.b),
  () => F.list.some(F.gt(1), F.lt(5)),
  () => F.a.apply(F.add(1), 5),
  () => fields.add({ b: F.a }, { c: F.a }),
  () => fields.apply(F.neg(), 'a'),

  () => view(rows, rows),
])('so does a call that looks right (%#)', (call) => {
  expect(call).toThrow(/extra argument|one argument/);
});

test('a sync Sequence does not pretend to limit the concurrency of an async function', () => {
  const limited = Sequence(rows).map(async (row) => row, { concurrency: 2 });
  expect(() => limited.collect()).toThrow('Use AsyncSequence');
});

test('a function of one argument may be handed to Array.map', () => {
  const keys = [F.a, F.b];
  expect(keys.map(sequence.sum).map(String)).toEqual(['sum(F.a)', 'sum(F.b)']);
  expect(keys.map(sequence.previous).map(String)).toEqual(['previous(F.a)', 'previous(F.b)']);
  expect(['a', 'b'].map(core.fromPath).map(String)).toEqual(['F.a', 'F.b']);
  expect([NaN].map(core.lit).map(String)).toEqual(['lit(NaN)']);
  expect([rows].map(view.toArray)).toEqual([[[1]]]);
  expect(Array.from(rows, Model.parse)).toEqual([{ a: 1 }]);
});

test('the index that it passes is not taken for an optional argument', () => {
  expect([F.a, F.b].map(core.round).map(String)).toEqual(['round(F.a)', 'round(F.b)']);
  expect(['x', 'y'].map(fields.get).map((get) => get({}))).toEqual([undefined, undefined]);
});

test('saved text with an argument that has no effect still loads', () => {
  expect(text.parse('F.a.apply(F.add(1), 5)')(rows[0])).toBe(2);
});
