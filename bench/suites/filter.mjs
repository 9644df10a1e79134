import { parse as parseCEL } from '@marcbachmann/cel-js';
import { F } from 'anyfield';
import { complete, parseFilter } from 'anyfield/filter';
import { compileExpression } from 'filtrex';
import { flights } from '../data.mjs';

const SHAPE = { delay: 'int', distance: 'int', time: 'number' };

/** Each run parses a text that has not been seen before. */
function parsing(name, conditionsFor) {
  const running = (and, run) => (rows) => {
    let count = 0;
    return () => run(conditionsFor(count++).join(` ${and} `), rows).length;
  };
  return {
    name: `parse three conditions and filter 10,000 rows, ${name}`,
    input: () => flights(10_000),
    contenders: {
      anyfield: running('and', (text, rows) => rows.filter(parseFilter(text, SHAPE))),
      filtrex: running('and', (text, rows) => rows.filter(compileExpression(text))),
      'cel-js': running('&&', (text, rows) => {
        const test = parseCEL(text);
        return rows.filter((row) => test(row));
      }),
    },
    comparisons: [{ ours: 'anyfield', against: ['filtrex', 'cel-js'], atMost: 0.8 }],
  };
}

const CONDITIONS = Object.keys(SHAPE).flatMap((key) =>
  ['>', '>=', '<', '<=', '==', '!='].map((sign) => `${key} ${sign} 5.5`),
);

/** Our generated code is shared among texts of one shape. There are 5,832 of these, more than we keep. */
const ofNewShape = (count) =>
  [1, 18, 324].map((place) => CONDITIONS[Math.floor((count * 2_003) / place) % 18]);

const WIDE = Object.fromEntries(
  Array.from({ length: 500 }, (_, n) => [`field${n}`, ['text', 'int', 'timestamp?'][n % 3]]),
);
const TYPED = 'field0 = "open" and (field1 > 5 or field2 > now() - 7d) and field499 is not null';

const filtering = (create) => (rows) => {
  const test = create();
  return () => rows.filter(test).length;
};

/** @type {import('../cases.mjs').Case[]} */
export default [
  parsing('new constants', (count) => [
    'delay > 5.5',
    `distance < ${10_000 + count}.5`,
    'time > 0.0001',
  ]),
  parsing('a new shape', ofNewShape),
  {
    name: 'filter 1,000,000 rows',
    input: () => flights(1_000_000),
    contenders: {
      parsed: filtering(() => parseFilter('delay > 5 and distance < 1000 and time > 1', SHAPE)),
      'built in code': filtering(() => F.delay.gt(5).and(F.distance.lt(1000), F.time.gt(1))),
    },
    comparisons: [{ ours: 'parsed', against: ['built in code'], atMost: 1.1 }],
  },
  {
    name: `type ${TYPED.length} characters, on a shape of 500 fields`,
    sizesDiffer: true,
    contenders: {
      'complete at each': () => () =>
        [...TYPED].map((_, i) => complete(TYPED.slice(0, i), i, WIDE)).length,
      'parse the whole at each': () => () => [...TYPED].map(() => parseFilter(TYPED, WIDE)).length,
    },
    comparisons: [{ ours: 'complete at each', against: ['parse the whole at each'] }],
  },
  {
    name: 'parse',
    sizesDiffer: true,
    contenders: Object.fromEntries(
      [5_000, 500].map((count) => {
        const text = Array.from({ length: count }, (_, n) => `delay = ${n}`).join(' or ');
        return [`${count} terms`, () => () => typeof parseFilter(text, SHAPE)];
      }),
    ),
    comparisons: [{ ours: '5000 terms', against: ['500 terms'] }],
  },
];
