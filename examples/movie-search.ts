// A page for searching films, whose visitors type the filter. It is checked as they type, and runs in SQLite.
// Usage: npx tsx examples/movie-search.ts [port]
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { F, record, SView } from 'anyfield';
import { parseColumns, ParseError, parseFilter, parseSort } from 'anyfield/filter';
import { CursorError, type Query, TranslationError } from 'anyfield/sql';
import { toCSV } from 'anyfield/table';
import { buildSync } from 'esbuild';
import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { COLUMNS, MAX_LENGTH, SEARCHED, SHAPE } from './movie-search/shape.js';
import { movies, RowError } from './movie-search/tables.js';

const view = SView(Object.fromEntries(COLUMNS.map((name) => [name, F.get(name)])));
const shown = record(parseColumns(COLUMNS.join(), SHAPE));

function search({ where = '', sort = '' }: Record<string, string>): Query<object> {
  const options = { maxLength: MAX_LENGTH };
  return movies
    .filter(parseFilter(where, SHAPE, { ...options, search: SEARCHED }))
    .sort(parseSort(sort, SHAPE, options))
    .map(shown);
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

const PAGE_SIZE = 50;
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
    const { rows, next } = await found.page({ size: PAGE_SIZE, after: context.req.query('after') });
    return context.json({ count: await found.count(), rows, next });
  })
  .get('/movies.csv', async (context) =>
    context.body(toCSV(view, await search(context.req.query()).collect()), 200, {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': 'attachment; filename="movies.csv"',
    }),
  )
  .onError((error, context) => {
    if (error instanceof ParseError || error instanceof CursorError)
      return context.json({ error: error.message }, 400);
    // Its message is for the programmer, and shows the expression as code.
    if (error instanceof TranslationError)
      return context.json(
        { error: 'The database cannot answer this exactly. Ask it in a simpler way.' },
        400,
      );
    if (error instanceof RowError)
      return context.json(
        {
          error:
            'This cannot be calculated for every film. Check that number() and date() are given text that they can read.',
        },
        400,
      );
    console.error(error);
    return context.json({ error: 'The search failed.' }, 500);
  });

serve(
  { fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.argv[2] ?? 3000) },
  ({ port }) => console.log(`Open http://127.0.0.1:${port}/`),
);
