import type { Node } from '../../../core/ast/nodes';
import { printBriefly } from '../../../core/print/print';
import { libraryError } from '../../../internal/messages/libraryError';

/** What a database cannot do with the same answer as memory. It is thrown before anything runs. */
export class TranslationError
  extends /* @__PURE__ */ libraryError(TypeError, 'ANYFIELD_TRANSLATION')
{
  override readonly name = 'TranslationError';
}

export const IN_MEMORY = 'To go on in memory, use AsyncSequence(query).';

/** A reason and a remedy, on their way up to where the part is known. */
class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** Gives a refusal the part that it speaks of. Any other error stays as it is. */
export function toTranslationError(part: Node | string, error: unknown): unknown {
  if (!(error instanceof Refusal)) return error;
  const name = typeof part === 'string' ? part : printBriefly(part);
  return new TranslationError(`${name} cannot run in the database. ${error.message} ${IN_MEMORY}`);
}

export function withErrorContext<Result>(part: Node | string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw toTranslationError(part, error);
  }
}

/** Works with constants here and now. What would fail on every row is refused. */
export function foldConstant<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return refuse((error as Error).message.replace(/\.?$/, '.'));
  }
}
