export { add } from './add';
export { apply } from './apply';
export { asDict } from './asDict';
export { get } from './get';
export { omit } from './omit';
export { select } from './select';
