import { isSField } from '../../../core/builder/toFn';
import { reject } from '../../../core/values/errors';
import { deepCopy } from '../convert/deepCopy';
import { catchingErrors } from '../outcome/outcome';

/** A `default` or a `fallback`, as a function that gives each record a value of its own. */
export function supplier(who: string, given: unknown): () => unknown {
  if (isSField(given))
    reject(who, 'a value or a plain function (for other fields, see computed)', given);
  if (typeof given === 'function') return catchingErrors(() => given());
  const original = deepCopy(given);
  return () => deepCopy(original);
}
