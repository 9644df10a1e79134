import { F } from 'anyfield';
import { add, apply, select } from 'anyfield/fields';
import { inferView, toCSV } from 'anyfield/table';
import mongoose from 'mongoose';

const schema = new mongoose.Schema(
  { name: String, password: String, address: { city: String } },
  { toJSON: { transform: (_document, { _id, name, address }) => ({ id: _id, name, address }) } },
);
const User = mongoose.model('User', schema);
const id = 'a'.repeat(24);
const ada = new User({ _id: id, name: 'Ada', password: 'secret', address: { city: 'Bath' } });

test('inferView shows what JSON.stringify does of a Mongoose document', () => {
  const rows = [ada, { name: 'plain' }];
  expect(toCSV(inferView(rows), rows)).toBe(
    `id,name,address.city\r\n${id},Ada,Bath\r\n,plain,\r\n`,
  );
  expect(inferView(rows).objects([ada])[0]['address.city']).toBe('Bath');
});

test('nor does it look behind a toJSON further down', () => {
  const rows = [{ user: ada, key: { secret: 1, toJSON: () => 'hidden' } }];
  const text = toCSV(inferView(rows), rows);
  expect([text.includes('secret'), text.includes('Bath'), text.includes('hidden')]).toEqual([
    false,
    true,
    true,
  ]);
});

test("the row helpers keep a document's fields", () => {
  const fields = { id: ada._id, name: 'Ada', address: { city: 'Bath' } };
  expect(add('size', F.password.length)(ada)).toEqual({ ...fields, size: 6 });
  expect(apply('name', F.toUpperCase())(ada)).toEqual({ ...fields, name: 'ADA' });
  expect(apply(F)(ada)).toEqual(fields);
  expect(select(['name'])(ada)).toEqual({ name: 'Ada' });
});

test('an instance that holds its own fields keeps them, whatever its toJSON says', () => {
  class Visit {
    at = new Date(0);
    toJSON() {
      return { at: 'then', type: 'visit' };
    }
  }
  expect(add('n', F.at.getTime())(new Visit())).toEqual({ at: new Date(0), n: 0 });
});
