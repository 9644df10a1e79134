import { F, sortBy, SView, toFn } from 'anyfield';
import { Sequence } from 'anyfield/sequence';
import * as toolkit from 'es-toolkit';
import _ from 'lodash';
import * as R from 'remeda';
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
      Sequence(rows)
        .map(F.movie)
        .filter(field)
        .distinct(field)
        .join(new Set(rows), field)
        .take(500)
        .count();
      Sequence(rows)
        .groupBy(field)
        .concat(Sequence(rows).drop(1).countBy(field))
        .map(F[0])
        .collect();
    }
    for (const path of [key, `movie.${key}`]) {
      const keyOf = _.property(path);
      rows.map(keyOf);
      for (const library of [_, R, toolkit]) {
        for (const job of [library.groupBy, library.countBy, library.uniqBy ?? library.uniqueBy]) {
          job(rows, keyOf);
          job(rows, toFn(F[key]));
        }
      }
      rows.filter(sift({ $or: [{ [path]: { $gt: 5 } }, { [path]: 'R' }] }));
    }
  }
}
