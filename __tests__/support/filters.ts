// Random filters, each with a plain function that says the same, written without the library.
import fc from 'fast-check';
import { DateTime } from 'luxon';

export const SHAPE = {
  id: 'int',
  title: 'text',
  note: 'text?',
  state: ['enum', 'open', 'closed', 'on hold'],
  n: 'int',
  score: 'number?',
  flag: 'boolean?',
  created: 'timestamp',
  closed: 'timestamp?',
  due: 'date?',
  user: { login: 'text' },
  tags: ['text'],
  labels: [{ name: 'text', size: 'int' }],
};

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** Clocks in New York go forward on the 10th. */
const DAYS = ['2024-03-09', '2024-03-10', '2024-03-11', '2024-03-12'];
export const OPTIONS = { now: new Date('2024-03-12T02:30:00Z'), timeZone: 'America/New_York' };

const one = fc.constantFrom;
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 4 });
const word = one('', 'a', 'A', 'ab', 'Crash', 'a crash', '50%', 'a_b', 'it\'s "so"', 'null', 'é');
const small = fc.integer({ min: -3, max: 6 });
const time = fc
  .tuple(fc.integer({ min: 0, max: 90 }), one(-1, 0, 0, 1))
  .map(([hours, nudge]) => new Date(Date.UTC(2024, 2, 9) + hours * HOUR + nudge));

export const ROWS = fc
  .sample(
    fc.record({
      title: word,
      note: maybe(word),
      state: one('open', 'closed', 'on hold'),
      n: small,
      score: maybe(one(-1.5, 0, 0.5, 2, 4.25)),
      flag: maybe(fc.boolean()),
      created: time,
      closed: maybe(time),
      due: maybe(one(...DAYS)),
      user: maybe(fc.record({ login: maybe(word) })),
      tags: maybe(fc.array(word, { maxLength: 3 })),
      labels: maybe(fc.array(fc.record({ name: word, size: small }), { maxLength: 3 })),
    }),
    { seed: 1, numRuns: 80 },
  )
  .map((row, id) => JSON.parse(JSON.stringify({ id, ...row })))
  .map((row) => ({
    ...row,
    created: new Date(row.created),
    closed: row.closed && new Date(row.closed),
  }));

const inZone = (date, zone) => date && DateTime.fromJSDate(date, { zone }).toISO();

/** The same rows as an API would send them: times as text, with offsets that differ. */
export const TEXT_ROWS = ROWS.map((row) => ({
  ...row,
  created: inZone(row.created, row.id % 2 ? 'Asia/Kolkata' : 'UTC'),
  closed: inZone(row.closed, 'America/Los_Angeles'),
}));

const part = (text, of) => ({ text, of });
const constant = (value) => part(JSON.stringify(value), () => value);
const field = (path) =>
  part(path, (row) => path.split('.').reduce((held, key) => held?.[key], row));
const strictly = (text, calculate, ...parts) =>
  part(text, (row) => {
    const values = parts.map(({ of }) => of(row));
    return values.some((value) => value == null) ? null : calculate(...values);
  });

const textField = fc.oneof(
  one('title', 'note', 'user.login').map(field),
  one('title', 'note').map((key) => strictly(`trim(${key})`, (text) => text.trim(), field(key))),
  one(strictly('title.slice(0, 1)', (text) => text.slice(0, 1), field('title'))),
  one(part('coalesce(note, title)', (row) => row.note ?? row.title)),
  one(part('tags[0]', (row) => row.tags?.[0])),
  one(
    strictly('replace(note, "a", "$&")', (text) => text.split('a').join('$&'), field('note')),
    strictly('text(n)', String, field('n')),
  ),
);

const SIGNS = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b };
const numberField = fc.oneof(
  one('n', 'score', 'title.length', 'tags.length').map(field),
  fc
    .tuple(
      one('n', 'score').map(field),
      one(...Object.keys(SIGNS)),
      fc.oneof(small.map(constant), one(field('n'))),
    )
    .map(([a, sign, b]) => strictly(`${a.text} ${sign} ${b.text}`, SIGNS[sign], a, b)),
  one(
    strictly(
      'abs(score) / 2 + n * 2',
      (a, b) => Math.abs(a) / 2 + b * 2,
      field('score'),
      field('n'),
    ),
  ),
  one(part('if(flag, n, -n)', (row) => (row.flag ? row.n : -row.n))),
  one(
    strictly(
      'round(score)',
      (score) => Math.sign(score) * Math.round(Math.abs(score)),
      field('score'),
    ),
    part('labels.sum(size * outer(n))', (row) =>
      (row.labels ?? []).reduce((total, { size }) => total + size * row.n, 0),
    ),
    part(
      'labels.count(size > 1)',
      (row) => (row.labels ?? []).filter(({ size }) => size > 1).length,
    ),
    part('labels.max(size)', (row) =>
      row.labels?.length ? Math.max(...row.labels.map(({ size }) => size)) : null,
    ),
    part('tags.countDistinct()', (row) => new Set(row.tags).size),
    strictly('floor(score)', Math.floor, field('score')),
    strictly('score.ceil()', Math.ceil, field('score')),
    part('labels.last(size)', (row) => row.labels?.at(-1)?.size),
    part(
      'labels.filter(size > 1).length',
      (row) => row.labels?.filter(({ size }) => size > 1).length,
    ),
  ),
);

const ORDERS = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
const relation = one('=', '==', '!=', '<>', ...Object.keys(ORDERS));

function holds(sign, a, b) {
  if (sign in ORDERS) return a != null && b != null && ORDERS[sign](a, b);
  return ((a ?? null) === (b ?? null)) === (sign[0] === '=');
}

const comparing = (left, right) =>
  fc.tuple(left, relation, right, fc.boolean()).map(([first, sign, second, isFlipped]) => {
    const [a, b] = isFlipped ? [second, first] : [first, second];
    return part(`${a.text} ${sign} ${b.text}`, (row) => holds(sign, a.of(row), b.of(row)));
  });

const negatable = (tests) =>
  fc
    .tuple(tests, fc.boolean())
    .map(([{ text, of }, isNegated]) =>
      part(text.replace('NOT ', isNegated ? 'not ' : ''), (row) => Boolean(of(row)) !== isNegated),
    );

const among = (left, item) =>
  negatable(
    fc
      .tuple(left, fc.array(item, { maxLength: 3 }), one('()', '[]'))
      .map(([a, items, [open, close]]) =>
        part(`${a.text} NOT in ${open}${items.map(({ text }) => text).join(', ')}${close}`, (row) =>
          items.some(({ of }) => holds('=', a.of(row), of(row))),
        ),
      ),
  );

const within = (left, bound) =>
  negatable(
    fc
      .tuple(left, bound, bound)
      .map(([a, low, high]) =>
        part(
          `${a.text} NOT between ${low.text} and ${high.text}`,
          (row) => holds('>=', a.of(row), low.of(row)) && holds('<=', a.of(row), high.of(row)),
        ),
      ),
  );

const dayIn = (date) => DateTime.fromJSDate(date, { zone: OPTIONS.timeZone }).toISODate();
const timeField = one('created', 'closed').map(field);
const milliseconds = timeField.map((time) => strictly(time.text, Number, time));
const dayOfField = fc.oneof(
  timeField.map((time) => strictly(time.text, dayIn, time)),
  one(
    field('due'),
    strictly(
      'startOf(due, "week")',
      (text) => DateTime.fromISO(text).startOf('week').toISODate(),
      field('due'),
    ),
  ),
);
const day = fc.oneof(
  one(...DAYS).map((text) => part(text, () => text)),
  one(...DAYS).map(constant),
  one(
    part('today()', () => '2024-03-11'),
    part('today() - 2d', () => '2024-03-09'),
  ),
);
const instant = fc.oneof(
  time.map((date) => part(date.toISOString(), () => +date)),
  time.map((date) => part(`"${inZone(date, 'Asia/Kolkata')}"`, () => +date)),
  one(
    part('2024-03-11T08:00', () => Date.UTC(2024, 2, 11, 12)),
    part('now() - 36h', () => +OPTIONS.now - 36 * HOUR),
  ),
  one(strictly('created + 1d', (date) => +date + DAY, field('created'))),
);
const duration = one(
  part('1d', () => DAY),
  part('90min', () => 1.5 * HOUR),
  part('-12h', () => -12 * HOUR),
);
const dueLater = strictly(
  'due + 1d',
  (text) => DateTime.fromISO(text).plus({ days: 1 }).toISODate(),
  field('due'),
);

const text = fc.oneof(word.map(constant), textField);
const number = fc.oneof(small.map(constant), one(0.5, 4.25).map(constant), numberField);
const state = one('open', 'closed', 'on hold').map(constant);

const searching = fc.oneof(
  negatable(
    fc
      .tuple(textField, word)
      .map(([a, b]) =>
        part(`${a.text} NOT contains ${JSON.stringify(b)}`, (row) => a.of(row)?.includes(b)),
      ),
  ),
  fc
    .tuple(textField, one('CRASH', 'a', '%'))
    .map(([a, b]) =>
      part(`${a.text} ~ '${b}'`, (row) => a.of(row)?.toLowerCase().includes(b.toLowerCase())),
    ),
  fc
    .tuple(textField, one('startsWith', 'endsWith'), text)
    .map(([a, name, b]) =>
      strictly(`${a.text}.${name}(${b.text})`, (whole, sought) => whole[name](sought), a, b),
    ),
);

const onLists = fc.oneof(
  negatable(
    word.map((tag) => part(`${JSON.stringify(tag)} NOT in tags`, (row) => row.tags?.includes(tag))),
  ),
  negatable(one(part('tags NOT contains title', (row) => row.tags?.includes(row.title)))),
  fc
    .tuple(
      one('some', 'every'),
      fc.oneof(
        comparing(one(field('name')), word.map(constant)),
        comparing(one(field('size')), one(part('outer(n)', (label) => label.row.n))),
      ),
    )
    .map(([name, test]) =>
      part(`labels.${name}(${test.text})`, (row) =>
        row.labels?.[name]((label) => test.of({ ...label, row })),
      ),
    ),
  one(
    part('labels.list(name) contains title', (row) =>
      row.labels?.some(({ name }) => name === row.title),
    ),
  ),
  one(part('tags.some(F.length > 1)', (row) => row.tags?.some((tag) => tag.length > 1))),
);

const simple = fc.oneof(
  comparing(textField, text),
  comparing(numberField, number),
  comparing(one(field('state')), state),
  comparing(one(field('flag')), fc.boolean().map(constant)),
  comparing(fc.oneof(dayOfField, one(dueLater)), day),
  comparing(milliseconds, fc.oneof(instant, milliseconds)),
  comparing(one(field('due')), one(part('now()', () => '2024-03-11'))),
  comparing(
    one(strictly('closed - created', (a, b) => a - b, field('closed'), field('created'))),
    duration,
  ),
  among(textField, fc.oneof(text, one(constant(null)))),
  among(numberField, number),
  among(one(field('state')), state),
  among(dayOfField, day),
  among(milliseconds, instant),
  within(numberField, number),
  within(dayOfField, day),
  within(milliseconds, instant),
  negatable(
    fc
      .oneof(textField, timeField, one('score', 'user', 'tags', 'due').map(field))
      .map((a) => part(`${a.text} is NOT null`, (row) => a.of(row) == null)),
  ),
  one(
    field('flag'),
    part('!flag', (row) => !row.flag),
    part('note = null', (row) => row.note === null),
  ),
  searching,
  onLists,
);

export const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3 },
    simple,
    fc
      .tuple(one('not', 'NOT'), simple)
      .map(([not, a]) => part(`${not} ${a.text}`, (row) => !a.of(row))),
    fc
      .tuple(tie('filter'), one('and', 'AND', '&&'), tie('filter'))
      .map(([a, and, b]) =>
        part(`(${a.text}) ${and} (${b.text})`, (row) => a.of(row) && b.of(row)),
      ),
    // With no brackets, `and` binds first.
    fc
      .tuple(tie('filter'), one('or', '||'), simple, simple)
      .map(([a, or, b, c]) =>
        part(
          `${a.text} ${or} ${b.text} and ${c.text}`,
          (row) => a.of(row) || (b.of(row) && c.of(row)),
        ),
      ),
  ),
}));

export const idsOf = (rows) => rows.map(({ id }) => id);
