import { F, sortBy, SView, toFn } from 'anyfield';
import _ from 'lodash';
import sift from 'sift';
import { allMovies } from './data.mjs';

/** Uses us and the peers on other work first: shared code is slower once it has seen many shapes. */
export function warmUp() {
  const rows = allMovies()
    .slice(0, 1000)
    .map((movie) => ({ ...movie, movie }));
  for (const key of Object.keys(rows[0].movie)) {
    for (const field of [F[key], F.movie[key]]) {
      rows.map(field);
      rows.map(toFn(field.add(1)));
      rows.filter(field.gt(5).or(field.eq('R'), field.toString().includes('a')));
      rows.toSorted(field.desc());
      sortBy(rows, field);
      sortBy(rows.slice(0, 10), field.desc());
      SView(field, F.Title).toArray(rows);
    }
    for (const path of [key, `movie.${key}`]) {
      rows.map(_.property(path));
      rows.filter(sift({ $or: [{ [path]: { $gt: 5 } }, { [path]: 'R' }] }));
    }
  }
}
