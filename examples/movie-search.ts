// A page for searching films, whose visitors type the filter. It is checked as they type, and runs in SQLite.
// Usage: npx tsx examples/movie-search.ts [port]
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { F, SView } from 'anyfield';
import { parseColumns, ParseError, parseFilter, parseSort } from 'anyfield/filter';
import { field, model } from 'anyfield/model';
import { sqlite, TranslationError } from 'anyfield/sql';
import { toCSV } from 'anyfield/table';
import { buildSync } from 'esbuild';
import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import initSqlJs, { type BindParams } from 'sql.js';
import { MAX_LENGTH, SHAPE } from './movie-search/shape.js';
import { readDataset } from './support/datasets.js';

const Movie = model({
  title: field.nullString({ from: F.Title }),
  director: field.nullString({ from: F.Director }),
  genre: field.nullString({ from: F['Major Genre'] }),
  released: field.date({ from: F['Release Date'] }),
  rating: field.number({ from: F['IMDB Rating'] }),
  budget: field.nullInt({ from: F['Production Budget'] }),
});

const database = new (await initSqlJs()).Database();
database.run(
  `CREATE TABLE movies AS SELECT key AS id, value ->> 'title' AS title,
     value ->> 'director' AS director, value ->> 'genre' AS genre, value ->> 'released' AS released,
     value ->> 'rating' AS rating, value ->> 'budget' AS budget
   FROM json_each(?)`,
  [JSON.stringify([...Movie.scan(await readDataset<unknown>('movies.json'))])],
);

function* run(text: string, values: BindParams): Generator<object> {
  const statement = database.prepare(text, values);
  try {
    while (statement.step()) yield statement.getAsObject();
  } finally {
    statement.free();
  }
}

// The budget is a column, but is not in the shape: visitors can neither see it nor search by it.
const movies = sqlite(run).table('movies', { ...SHAPE, id: 'int', budget: 'int?' }, { key: 'id' });
const view = SView(parseColumns(Object.keys(SHAPE).join(), SHAPE));

function search({ where = '', sort = '' }: Record<string, string>): ReturnType<typeof movies.sort> {
  const options = { maxLength: MAX_LENGTH };
  return movies.filter(parseFilter(where, SHAPE, options)).sort(parseSort(sort, SHAPE, options));
}

const pathOf = (name: string): string =>
  fileURLToPath(new URL(`movie-search/${name}`, import.meta.url));
const page = readFileSync(pathOf('index.html'), 'utf8');
const style = readFileSync(pathOf('style.css'), 'utf8');
const script = buildSync({
  entryPoints: [pathOf('page.ts')],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles[0]!.text;

const SHOWN_ROWS = 50;
const [NONE, SELF] = [["'none'"], ["'self'"]];

const app = new Hono()
  .use(
    secureHeaders({
      contentSecurityPolicy: {
        defaultSrc: NONE,
        baseUri: NONE,
        scriptSrc: SELF,
        styleSrc: SELF,
        connectSrc: SELF,
        formAction: SELF,
        imgSrc: SELF,
      },
    }),
  )
  .get('/', (context) => context.html(page))
  .get('/style.css', (context) => context.body(style, 200, { 'content-type': 'text/css' }))
  .get('/page.js', (context) => context.body(script, 200, { 'content-type': 'text/javascript' }))
  .get('/movies', async (context) => {
    const found = search(context.req.query());
    const rows = await found.take(SHOWN_ROWS).collect();
    return context.json({ count: await found.count(), rows: view.objects(rows) });
  })
  .get('/movies.csv', async (context) =>
    context.body(toCSV(view, await search(context.req.query()).collect()), 200, {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': 'attachment; filename="movies.csv"',
    }),
  )
  .onError((error, context) => {
    if (error instanceof ParseError) return context.json({ error: error.message }, 400);
    // Its message is for the programmer, and shows the expression as code.
    if (error instanceof TranslationError)
      return context.json(
        { error: 'The database cannot answer this exactly. Ask it in a simpler way.' },
        400,
      );
    console.error(error);
    return context.json({ error: 'The search failed.' }, 500);
  });

serve(
  { fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.argv[2] ?? 3000) },
  ({ port }) => console.log(`Open http://127.0.0.1:${port}/`),
);
