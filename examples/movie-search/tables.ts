// The films and their studios, as two tables in SQLite.
import { F } from 'anyfield';
import { field, model } from 'anyfield/model';
import { sqlite } from 'anyfield/sql';
import initSqlJs, { type BindParams } from 'sql.js';
import { readDataset } from '../support/datasets.js';
import { SHAPE } from './shape.js';

const Movie = model({
  title: field.nullString({ from: F.Title }),
  director: field.nullString({ from: F.Director }),
  genre: field.nullString({ from: F['Major Genre'] }),
  studio: field.nullString({ from: F.Distributor }),
  released: field.date({ from: F['Release Date'] }),
  rating: field.number({ from: F['IMDB Rating'] }),
  budget: field.nullInt({ from: F['Production Budget'] }),
});

const database = new (await initSqlJs()).Database();
database.run(`
  CREATE TABLE studios (id INTEGER PRIMARY KEY, name TEXT COLLATE NOCASE NOT NULL UNIQUE);
  CREATE TABLE movies (
    id INTEGER PRIMARY KEY, title TEXT COLLATE NOCASE, director TEXT COLLATE NOCASE, genre TEXT,
    studio_id INTEGER REFERENCES studios, released DATE, rating REAL, budget INTEGER
  )`);
const json = JSON.stringify([...Movie.scan(await readDataset<unknown>('movies.json'))]);
// A film with no studio breaks the NOT NULL, and so is skipped here.
database.run(`INSERT OR IGNORE INTO studios (name) SELECT value ->> 'studio' FROM json_each(?)`, [
  json,
]);
database.run(
  `INSERT INTO movies SELECT key, value ->> 'title', value ->> 'director', value ->> 'genre',
     (SELECT id FROM studios WHERE name = value ->> 'studio'),
     value ->> 'released', value ->> 'rating', value ->> 'budget'
   FROM json_each(?)`,
  [json],
);

// The data set had two-digit years, and put the oldest films in this century. Its newest is of 2011.
database.run(
  `UPDATE movies SET released = date(released, '-100 years') WHERE released > '2012-01-01'`,
);

/** A valid statement failed on a row, as `number(title)` does on a title that is no number. */
export class RowError extends Error {}

function* run(text: string, values: BindParams): Generator<object> {
  const statement = database.prepare(text, values);
  try {
    while (statement.step()) yield statement.getAsObject();
  } catch (cause) {
    throw new RowError('The query failed on a row.', { cause });
  } finally {
    statement.free();
  }
}

const { studio, ...visible } = SHAPE;

export const { movies } = sqlite(run).tables({
  movies: {
    // The budget is a column, but is not in the shape: visitors can neither see it nor search by it.
    columns: { ...visible, id: 'int', studioId: 'int?', budget: 'int?' },
    key: 'id',
    names: { studioId: 'studio_id' },
    // The columns ignore case, so that xXx sorts between Wanted and Zodiac.
    textOrder: 'database',
    relations: { studio: { one: 'studios', on: { studioId: 'id' } } },
  },
  studios: { columns: { ...studio, id: 'int' }, key: 'id' },
});
await movies.verify();
