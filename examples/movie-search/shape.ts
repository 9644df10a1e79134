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
  released: 'date?',
  rating: 'number?',
} as const satisfies Shape;

export const MAX_LENGTH = 2_000;
