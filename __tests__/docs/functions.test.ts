// Holds the table in docs/functions.md to the definitions, and runs each example wherever the table says that it works.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { F, SView } from 'anyfield';
import { parseColumns, ParseError } from 'anyfield/filter';
import { Sequence } from 'anyfield/sequence';
import { check } from 'anyfield/shape';
import { TranslationError } from 'anyfield/sql';
import { parse, stringify } from 'anyfield/text';
import { AGGREGATES } from '../../src/functions/aggregate';
import { SCALARS } from '../../src/functions/scalar';
import { WINDOW_FUNCTIONS } from '../../src/functions/window';
import { METHODS } from '../../src/internal/definitions/methods';
import { ROOT } from '../support/data';
import { useEngines } from '../support/engines';
import { evaluate } from '../support/texts';

const SHAPE = {
  id: 'int',
  name: 'text',
  code: 'text',
  price: 'number',
  at: 'timestamp',
  sent: 'text',
  tags: ['text'],
  json: 'text',
  size: { width: 'int' },
};
const ROWS = [' Ada ', 'banana', 'Ada'].map((name, id) => ({
  id,
  name,
  code: `0${id}`,
  price: id * 1.25 + 1,
  at: new Date(Date.UTC(2024, id, 5 + id, 10, 20, 30, 400)),
  sent: `2024-03-0${id + 1}T10:00Z`,
  tags: ['b', 'a'].slice(id),
  json: `{"n":${id}}`,
  size: { width: id },
}));

const engines = useEngines();
let tables;
beforeAll(async () => {
  tables = await Promise.all(engines.map((engine) => engine.load(SHAPE, ROWS, { key: 'id' })));
});

const RECEIVERS = { text: 'F.name', list: 'F.tags', time: 'asDate(F.at)' };
const ARGUMENTS = { text: '"a"', item: '"a"', count: '1', callback: 'F.eq("a")' };

/** For the methods whose definitions list no parameters. */
const UNCHECKED_ARGUMENTS = new Map([
  ['replaceAll', '"a", "o"'],
  ['split', '"a"'],
  ['join', '"a"'],
]);

/** Where the filter language has syntax of its own for the same thing. */
const FILTER_SYNTAX = {
  'count(F.price.gt(2))': 'count(price > 2)',
  'F.name.includes("a")': 'name contains "a"',
  'F.tags.includes("a")': 'tags contains "a"',
  'F.tags.at(1)': 'tags[1]',
  'F.name.toString()': 'text(name)',
  'F.name.split("a")': 'split(name, "a")',
  'F.name.replaceAll("a", "o")': 'replace(name, "a", "o")',
  'F.tags.join("a")': 'join(tags, "a")',
  'datePart(F.at, "month")': 'month(at)',
  'parseDate(F.id, "seconds")': 'date(id, "seconds")',
};

const describing = (kind, definitions) =>
  definitions.map(({ name, filterName = name, example, description }) => ({
    kind,
    example,
    description,
    typed: example.replace(name, filterName).replaceAll('F.', ''),
  }));

const CALLS = [
  ...describing('scalar', SCALARS),
  ...describing('aggregate', AGGREGATES),
  ...describing('window', WINDOW_FUNCTIONS),
  ...METHODS.filter(
    ({ on, inText }) => RECEIVERS[on] && ['default', 'charged'].includes(inText),
  ).flatMap(({ names, on, parameters = [], inFilter }) =>
    names.map((name) => {
      const args = `(${UNCHECKED_ARGUMENTS.get(name) ?? ARGUMENTS[parameters[0]] ?? ''})`;
      const typedArgs = args.replace('F.eq("a")', 'F = "a"');
      const receiver = RECEIVERS[on].replace('F.', '').replace('asDate', 'date');
      return {
        kind: 'method',
        on,
        name,
        example: `${RECEIVERS[on]}.${name}${args}`,
        typed: inFilter?.name ? `${inFilter.name}(${receiver})` : `${receiver}.${name}${typedArgs}`,
      };
    }),
  ),
];

/** The column's values on some rows, which are a Sequence or a table. */
async function valuesOf(rows, kind, column) {
  const result =
    kind === 'aggregate'
      ? rows.summarize({ value: column }).map(F.value)
      : kind === 'window'
        ? rows.annotate({ value: column }, { order: F.price }).sort(F.id).map(F.value)
        : rows.sort(F.id).map(column);
  return (await result.collect()).map((value) => value ?? null);
}

/** True if `run` gives the expected values, and false if it is refused. Another answer fails the test. */
async function works(run, expected, Refusal) {
  let actual;
  try {
    actual = await run();
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
  expect(actual).toEqual(expected);
  return true;
}

async function rowOf({ kind, example, description, on, name, ...call }) {
  const typed = FILTER_SYNTAX[example] ?? call.typed;
  const column = check(evaluate(example), SHAPE);
  const inMemory = (each) => valuesOf(Sequence(ROWS), kind, each);
  const expected = await inMemory(column);

  // In saved text, an aggregate stands inside rollup().
  const asText = () =>
    kind === 'aggregate'
      ? [parse(stringify(evaluate(`rollup(F, ${example})`)))(ROWS)]
      : inMemory(parse(kind === 'window' ? example : stringify(column)));
  const inText = await works(asText, expected, ParseError);
  const inFilter = await works(
    () => inMemory(parseColumns(`${typed} as value`, SHAPE).value),
    expected,
    ParseError,
  );
  const inSql = [];
  for (const table of tables)
    inSql.push(await works(() => valuesOf(table, kind, column), expected, TranslationError));

  const [inPostgres, inSqlite] = inSql;
  const lacking = [
    !inText && 'saved text',
    !inFilter && 'filters',
    !inPostgres && (inSqlite ? 'PostgreSQL' : 'SQL'),
    inPostgres && !inSqlite && 'SQLite',
  ].filter(Boolean);
  const differs = inFilter && typed !== example.replace('.eq("a")', ' = "a"').replaceAll('F.', '');
  return {
    kind: on ? `${on} method` : kind,
    names: [on ? name : example],
    typed: differs ? [typed] : [],
    description,
    works: lacking.length ? `not in ${lacking.join(' or ')}` : 'everywhere',
  };
}

/** Methods that work in the same places share a row. */
function merged(rows) {
  const groups = new Map();
  for (const row of rows) {
    const key = row.description ?? `${row.kind} ${row.works}`;
    const { names = [], typed = [] } = groups.get(key) ?? {};
    groups.set(key, { ...row, names: [...names, ...row.names], typed: [...typed, ...row.typed] });
  }
  return [...groups.values()];
}

const HEADINGS = {
  scalar: 'Scalars',
  aggregate: 'Aggregates',
  window: 'Windows',
  'text method': 'Text methods',
  'list method': 'List methods',
  'time method': 'Date methods',
};

test('the table lists every function, and says truly where each works', async () => {
  const rows = [];
  for (const call of CALLS) rows.push(await rowOf(call));
  const code = (texts) => texts.map((text) => `\`${text}\``).join(', ');
  const expected = Object.entries(HEADINGS).flatMap(([kind, heading]) => [
    [`**${heading}**`, '', '', ''],
    ...merged(rows.filter((row) => row.kind === kind)).map((row) => [
      code(row.names),
      code(row.typed),
      row.description ?? '',
      row.works,
    ]),
  ]);

  const documented = readFileSync(join(ROOT, 'docs/functions.md'), 'utf8')
    .split('\n')
    .filter((line) => /^\| (`|\*\*)/.test(line))
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  expect(documented).toEqual(expected);
});

test('a text method may be typed as a function or as a method', () => {
  const view = SView(
    parseColumns(
      'trimStart(name), name.trimStart(), startsWith(name, " "), name.indexOf(sent), name.upper()',
      SHAPE,
    ),
  );
  expect(view.row(ROWS[0])).toEqual(['Ada ', 'Ada ', true, -1, ' ADA ']);
  expect(view.row({ name: 'null' })[3]).toBeUndefined();
});
