export { csvLines, toCSV } from './csv';
export { inferView } from './inferView';
export { pivot } from './pivot';
export { toHTML } from './toHTML';
export { toMarkdown } from './toMarkdown';
export { toText } from './toText';
