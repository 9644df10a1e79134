export { Sequence } from './Sequence';
