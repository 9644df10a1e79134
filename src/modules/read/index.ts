export { ReadError } from './input/ReadError';
export { readCSV } from './readCSV';
export { readJSON } from './readJSON';
