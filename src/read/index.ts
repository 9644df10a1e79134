export { readCSV } from './readCSV';
export { readJSON } from './readJSON';
export { ReadError } from './source/ReadError';
