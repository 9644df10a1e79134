// What visitors may read. The page completes and checks by it, and the server enforces it.
import type { Shape } from 'anyfield/shape';

export const SHAPE = {
  title: 'text?',
  director: 'text?',
  genre: [
    'enum?',
    'Action',
    'Adventure',
    'Black Comedy',
    'Comedy',
    'Concert/Performance',
    'Documentary',
    'Drama',
    'Horror',
    'Musical',
    'Romantic Comedy',
    'Thriller/Suspense',
    'Western',
  ],
  // A relation is closed to visitors unless it is named here.
  studio: { name: 'text' },
  released: 'date?',
  rating: 'number?',
} as const satisfies Shape;

export const COLUMNS = ['title', 'director', 'genre', 'studio.name', 'released', 'rating'];

export const MAX_LENGTH = 2_000;

/** Where bare words, such as `star wars`, are looked for. */
export const SEARCHED = ['title', 'director', 'genre', 'studio.name'];
