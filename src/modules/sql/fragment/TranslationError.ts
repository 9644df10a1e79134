import type { Node } from '../../../core/ast/nodes';
import { printBriefly } from '../../../core/print/print';
import { libraryError } from '../../../internal/messages/libraryError';

/** A query that the database cannot run with the same answer as in memory. It is thrown before anything runs. */
export class TranslationError
  extends /* @__PURE__ */ libraryError(TypeError, 'ANYFIELD_TRANSLATION')
{
  override readonly name = 'TranslationError';
}

export const IN_MEMORY = 'To go on in memory, use AsyncSequence(query).';

/** Carries a reason and a hint up the stack, to where the failing part of the expression is known. */
class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** Turns a refusal into an error that names the failing part. Other errors are returned unchanged. */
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

/** Evaluates constants at translation time. An error here would occur on every row, so the query is refused. */
export function foldConstant<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return refuse((error as Error).message.replace(/\.?$/, '.'));
  }
}
