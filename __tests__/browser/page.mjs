// Runs in the browser. Every entry point has a key in `results`.
import { asNumber, configure, F, lit, outer, sortBy, SView } from 'anyfield';
import lintPlugin from 'anyfield/eslint';
import { add, select } from 'anyfield/fields';
import { field, model, validators } from 'anyfield/model';
import { AsyncSequence, count, Sequence, sum } from 'anyfield/sequence';
import { sqlite } from 'anyfield/sql';
import { toCSV, toText } from 'anyfield/table';
import { parseFilter } from 'anyfield/filter';
import { readCSV, readJSON } from 'anyfield/read';
import { inferShape } from 'anyfield/shape';
import { parse, parseOrder, stringify } from 'anyfield/text';

if (location.pathname.includes('codegen-off')) configure({ codegen: false });

const rows = [
  { id: 1, user: { login: 'b' } },
  { id: 2, user: null },
  { id: 3, user: { login: '東京' } },
];
const view = SView(F.id.mul(10).as('n'), F.user.login);

const Visit = model({ day: field.date(), site: field.string({ validators: [validators.url()] }) });

globalThis.results = {
  core: [
    view.toArray(rows.filter(F.id.gt(1)).sort(F.user.login)),
    sortBy(Array(500).keys(), F.mod(100).desc()).slice(0, 2),
  ],
  values: [
    ['2024-06-01 10:00', '2019-01-01'].map(F.gt(new Date('2020-01-01'))),
    [{ min: '2', list: [1, 3n] }].map(F.list.map(F.gt(asNumber(outer(F.min))))),
  ],
  eslint: lintPlugin.meta.name,
  fields: rows
    .slice(0, 1)
    .map(add('next', F.id.add(1)))
    .map(select(['next'])),
  sequence: Sequence(rows).countBy(F.user.isNil()).collect(),
  asyncSequence: await AsyncSequence(new Blob(['abc']).stream())
    .flatMap(F)
    .summarize({ bytes: count(), total: sum(F) })
    .collect(),
  model: [Visit.parse({ day: '12 June 1998' }), Visit.safeParse({ site: 'x' }).error.message],
  sql: await sqlite((_text, values) => [{ id: values[0], at: '2024-03-01 10:00:00' }])
    .table('t', { id: 'int', at: 'timestamp' })
    .filter(F.id.eq(lit(3).add(4)))
    .collect(),
  read: await AsyncSequence(
    readCSV(new Blob([Uint8Array.from('a;b\n\x80;1,5', (c) => c.charCodeAt(0))]), {
      encoding: 'windows-1252',
    }),
  )
    .concat(readJSON(new Response('{"items":[1,2]}'), { path: 'items' }))
    .collect(),
  filter: [{ n: 1 }, { n: 3 }].filter(parseFilter('n > 2', inferShape([{ n: 0 }]))),
  text: rows
    .filter(parse(stringify(F.id.mul(F.id).in([1, 9n])), { fields: ['id'] }))
    .sort(parseOrder("F.user.login.desc({ locale: 'ja' })"))
    .map(parse('record({ n: F.id })')),
  table: [toCSV(view, rows), toText(view, rows, { maxWidth: 12 }).split('\n')[5]],
};
