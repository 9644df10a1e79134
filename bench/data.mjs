import { readFileSync } from 'node:fs';

const read = (name) =>
  JSON.parse(readFileSync(new URL(`../node_modules/vega-datasets/data/${name}`, import.meta.url)));

/**
 * Seeded draws from a data set that is too small. They are the same objects over again: rows that
 * stay in the processor's cache show an overhead that slow memory would hide.
 */
function draw(rows, count) {
  let state = 1;
  return Array.from({ length: count }, () => {
    state = (state * 48271) % 2147483647;
    return rows[state % rows.length];
  });
}

export const ROWS = 100_000;

/** @typedef {(count?: number) => object[]} Data */

/** @type {Data} */
export const allMovies = () => read('movies.json');
/** @type {Data} */
export const movies = (count = ROWS) => draw(allMovies(), count);
/** @type {Data} */
export const quakes = (count = ROWS) => draw(read('earthquakes.json').features, count);

/** @type {Data} In the file's own order, and round again if need be. */
export function flights(count = ROWS) {
  const rows = read('flights-200k.json');
  return Array.from({ length: count }, (_, i) => rows[i % rows.length]);
}

/** @returns {number} */
export function usedBytes() {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** @returns {number} Bytes in use once the garbage is gone. */
export function liveBytes() {
  globalThis.gc();
  return usedBytes();
}
