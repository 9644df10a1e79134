import { configure } from 'anyfield';

configure({ codegen: false });
