import type { SuggestedOption } from '../../internal/messages/Notice';
import { shellWord } from '../call/shellWord';

/** Tells the user to add the flag that stands for a reader's option. */
export function asFlag({ name, value }: SuggestedOption): string {
  if (name !== 'shape') return `add --${name} ${shellWord(value === '\t' ? 'tab' : String(value))}`;
  const types = Object.entries(value).map(([column, type]) => `${column}=${type}`);
  return `add --types ${shellWord(types.join(','))}`;
}
