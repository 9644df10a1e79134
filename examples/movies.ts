// Expressions in place of lambdas in sort, filter and map, on data with gaps in it.
import { by, SField } from 'anyfield';
import { readDataset } from './support/datasets.js';

interface Movie {
  Title: string;
  'IMDB Rating': number | null;
  'IMDB Votes': number | null;
}

const movies = await readDataset<Movie>('movies.json');
const M = SField<Movie>();
const rating = M['IMDB Rating'];

// `null < 3` is true in JavaScript, so the lambda counts every unrated film as a bad one.
const withLambda = movies.filter((movie) => movie['IMDB Rating']! < 3);
const badlyRated = movies.filter(rating.lt(3));
console.log(`Rated below 3: ${badlyRated.length} (a bare < finds ${withLambda.length})`);

const worst = badlyRated.toSorted(by(rating, M['IMDB Votes'].desc())).slice(0, 5);
console.log(worst.map(M.Title.add(': ').add(rating)).join('\n'));
