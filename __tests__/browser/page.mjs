// Runs in the browser. Each key of `results` is one entry point.
import { configure, F, sortBy, SView } from 'anyfield';
import { add, select } from 'anyfield/fields';
import { field, model, validators } from 'anyfield/model';
import { Sequence } from 'anyfield/sequence';
import { toCSV, toText } from 'anyfield/table';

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
  fields: rows
    .slice(0, 1)
    .map(add('next', F.id.add(1)))
    .map(select(['next'])),
  sequence: Sequence(rows).countBy(F.user.isNil()).collect(),
  model: [Visit.parse({ day: '12 June 1998' }), Visit.safeParse({ site: 'x' }).error.message],
  table: [toCSV(view, rows), toText(view, rows, { maxWidth: 12 }).split('\n')[5]],
};
